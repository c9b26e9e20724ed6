option_sources = files('option_values.c', 'options.c')
cli_sources = option_sources + files(
  'command.c',
  'experiments.c',
  'generate.c',
  'guard.c',
  'lcg.c',
  'list.c',
  'main.c',
  'quantize.c',
  'repeat.c',
  'sample.c',
  'search.c',
  'speech.c',
  'supervision.c',
  'table.c',
  'test.c',
)
