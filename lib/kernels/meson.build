# Plain C, compiled at every level so that the compiler can use what the level offers.
plain_kernels = files(
  'bit_runs.c',
  'columns.c',
  'counter_streams.c',
  'fractions.c',
  'gf2.c',
  'install.c',
  'keys.c',
  'lcg_streams.c',
  'mersenne_twister.c',
  'neighbours.c',
  'reals.c',
  'segments.c',
  'strings.c',
  'tuples.c',
  'words.c',
)
# Written once for both vector widths, on top of simd.h.
vector_kernels = files(
  'fractions_vector.c',
  'scan_vector.c',
  'segments_vector.c',
  'tuples_vector.c',
  'words_vector.c',
)
avx2_kernels = files('mersenne_twister_avx2.c')
avx512_kernels = files('mersenne_twister_avx512.c', 'packing_avx512.c')

levels = {'scalar': {'sources': plain_kernels, 'flags': []}}
if host_machine.cpu_family() == 'x86_64'
  avx2_flags = ['-mavx2', '-mbmi', '-mbmi2', '-mpopcnt', '-mlzcnt', '-mpclmul']
  levels += {
    'avx2': {'sources': plain_kernels + vector_kernels + avx2_kernels, 'flags': avx2_flags},
    'avx512': {
      'sources': plain_kernels + vector_kernels + avx512_kernels,
      'flags': avx2_flags + [
        '-mavx512f', '-mavx512bw', '-mavx512cd', '-mavx512dq', '-mavx512vl', '-mavx512vbmi',
        '-mavx512vbmi2', '-mavx512vpopcntdq', '-mavx512bitalg', '-mgfni', '-mvpclmulqdq',
        '-mprefer-vector-width=512',
      ],
    },
  }
endif

kernel_levels = []
foreach name, level : levels
  kernel_levels += static_library('kernels_' + name, level['sources'],
    c_args: strict_warnings + level['flags'] + '-DKERNEL_LEVEL=@0@'.format(name),
    include_directories: root,
    gnu_symbol_visibility: 'hidden',
  )
endforeach
