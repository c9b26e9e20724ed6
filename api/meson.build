# The public functions and all that they need become one object, in which every other symbol is
# local. Both libraries are made of that, so that even the static one can clash with nothing.
entry = static_library('crible-entry', 'crible.c',
  c_args: strict_warnings,
  include_directories: root,
  dependencies: libraries,
  gnu_symbol_visibility: 'hidden',
)
joined = custom_target('joined.o',
  input: [entry, internal],
  output: 'joined.o',
  command: [
    cc.cmd_array(), '-r', '-nostdlib', '-o', '@OUTPUT@',
    '-Wl,--whole-archive', '@INPUT0@', '-Wl,--no-whole-archive', '@INPUT1@',
  ],
)
sealed = custom_target('sealed.o',
  input: joined,
  output: 'sealed.o',
  command: [find_program('objcopy'), '--localize-hidden', '@INPUT@', '@OUTPUT@'],
)

shared = shared_library('crible', sealed,
  dependencies: libraries,
  link_language: 'c',
  version: meson.project_version(),
  install: true,
)
static_library('crible', sealed, link_language: 'c', install: true)
install_headers('../include/crible.h')

# The dependencies are flags and not packages, which users of the shared library need not have.
import('pkgconfig').generate(
  name: 'crible',
  description: 'Statistical tests for pseudo-random number generators',
  libraries: ['-L${libdir}', '-lcrible'],
  libraries_private: [
    '-lgsl', '-lgslcblas', '-lflint', '-lgmp', '-lfftw3f', '-ljansson', '-lm', '-pthread',
  ],
)
crible_dep = declare_dependency(link_with: shared, include_directories: '../include')
meson.override_dependency('crible', crible_dep)
