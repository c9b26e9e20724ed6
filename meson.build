project('crible', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')

add_project_arguments(
  '-D_GNU_SOURCE',
  '-D_FILE_OFFSET_BITS=64',
  '-DCRIBLE_VERSION="@0@"'.format(meson.project_version()),
  # Fused multiply-adds would make results depend on the instruction set.
  '-ffp-contract=off',
  '-fno-math-errno',
  '-fno-trapping-math',
  language: 'c',
)

strict_warnings = cc.get_supported_arguments(
  '-Wconversion', '-Wshadow', '-Wformat=2', '-Wundef', '-Wvla', '-Wcast-qual', '-Wwrite-strings',
  '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wdouble-promotion',
)
if get_option('strict')
  strict_warnings += '-Werror'
endif

root = include_directories('.')
libraries = [
  cc.find_library('m'),
  dependency('threads'),
  cc.find_library('dl', required: false),
  dependency('gsl'),
  dependency('gmp'),
  cc.find_library('flint', has_headers: 'flint/fmpz.h'),
  dependency('fftw3f'),
  dependency('jansson'),
  dependency('muparser'),
]

python = find_program('python3')

library_sources = []
subdir('po')
subdir('lib')
subdir('generators')
subdir('batteries')
subdir('reports')

libcrible = static_library('crible', library_sources,
  c_args: strict_warnings,
  dependencies: libraries,
  gnu_symbol_visibility: 'hidden',
  link_whole: kernel_levels,
)
libcrible_dep = declare_dependency(
  link_with: libcrible,
  include_directories: root,
  dependencies: libraries,
)

subdir('cli')
program = executable('crible', cli_sources,
  c_args: strict_warnings,
  dependencies: libcrible_dep,
  install: true,
)

if get_option('tests')
  subdir('tests')
endif
