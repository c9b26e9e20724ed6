entry = static_library('crible-entry', 'callbacks.c', 'commands.c', 'results.c', 'run.c',
  c_args: strict_warnings,
  include_directories: root,
  dependencies: libraries,
  gnu_symbol_visibility: 'hidden',
)

# FFTW keeps pointers to its planner's lock, which must outlast a dlclose of our library.
stays_loaded = cc.get_supported_link_arguments('-Wl,-z,nodelete')
if is_wheel
  subdir_done()
endif

objcopy = find_program('objcopy', required: false)
has_gnu_binutils = objcopy.found() and cc.has_multi_link_arguments(
  '-Wl,--whole-archive', '-Wl,--no-whole-archive',
)
if has_gnu_binutils and not get_option('posix_only')
  # The public functions and all that they need become one object, in which every other symbol is
  # local. Both libraries are made of that, so that even the static one can clash with nothing.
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
    command: [objcopy, '--localize-hidden', '@INPUT@', '@OUTPUT@'],
  )
  contents = {'sources': sealed}
else
  # The shared library still hides its other symbols. The static one cannot.
  contents = {'objects': [
    entry.extract_all_objects(recursive: true),
    internal.extract_all_objects(recursive: true),
  ]}
endif

shared = shared_library('crible',
  kwargs: contents,
  dependencies: libraries,
  link_args: stays_loaded,
  link_language: 'c',
  version: meson.project_version(),
  install: true,
)
static_library('crible', kwargs: contents, link_language: 'c', install: true)
install_headers('../include/crible.h')

# The dependencies are flags and not packages, which users of the shared library need not have.
import('pkgconfig').generate(
  name: 'crible',
  description: 'Statistical tests for pseudo-random number generators',
  libraries: ['-L${libdir}', '-lcrible'],
  libraries_private: [
    '-lgsl', '-lgslcblas', '-lflint', '-lgmp', '-lfftw3f_threads', '-lfftw3f', '-ljansson',
    '-larchive', '-lzstd', '-lcsv', '-lnettle', '-loath', '-lz', '-lexpat', '-lm', '-ldl',
    '-pthread',
  ],
)
crible_dep = declare_dependency(link_with: shared, include_directories: '../include')
meson.override_dependency('crible', crible_dep)
