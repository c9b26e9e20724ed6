# The catalogue is built in, so that French needs neither a locale nor an installation.
french = custom_target('fr.mo',
  input: 'fr.po',
  output: 'crible.mo',
  command: [find_program('msgfmt'), '--check', '--no-hash', '-o', '@OUTPUT@', '@INPUT@'],
  install: not is_wheel,
  install_dir: get_option('localedir') / 'fr/LC_MESSAGES',
)
library_sources += custom_target('french.c',
  input: french,
  output: 'french.c',
  command: [python, files('../scripts/embed.py'), 'french_catalogue', '@INPUT@', '@OUTPUT@'],
)
