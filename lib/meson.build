subdir('kernels')

library_sources += files(
  'error.c',
  'grid.c',
  'integer.c',
  'kernels/select.c',
  'laws/counts.c',
  'laws/gamma.c',
  'laws/kolmogorov.c',
  'laws/normal.c',
  'laws/runs.c',
  'laws/solve.c',
  'memory.c',
  'names.c',
  'report.c',
  'results.c',
  'sample.c',
  'scale.c',
  'source.c',
  'spec.c',
  'text.c',
)
