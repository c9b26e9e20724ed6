# The build folder gets a whole package, which the tests and benchmarks import.
package_folder = 'crible'
if is_wheel
  package_folder = import('python').find_installation().get_install_dir(pure: false) / 'crible'
endif

package_files = files(
  '__init__.py', '_library.py', '_options.py', '_results.py', '_run.py', '_sources.py', '_tables.py',
  '_values.py', 'py.typed',
)
if is_wheel
  install_data(package_files, install_dir: package_folder)
else
  foreach file : package_files
    configure_file(input: file, output: '@PLAINNAME@', copy: true)
  endforeach
endif

# The package loads it with ctypes, so it uses nothing of Python's.
python_library = shared_module('_libcrible', 'helpers.c',
  c_args: strict_warnings,
  dependencies: internal_dep,
  gnu_symbol_visibility: 'hidden',
  link_args: stays_loaded,
  link_whole: entry,
  name_prefix: '',
  name_suffix: 'so',
  install: is_wheel,
  install_dir: package_folder,
)
python_path = meson.current_build_dir() / '..'
