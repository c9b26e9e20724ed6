cli_sources = files(
  'command.c',
  'generate.c',
  'lcg.c',
  'list.c',
  'main.c',
  'option_values.c',
  'options.c',
  'repeat.c',
  'search.c',
  'supervision.c',
  'test.c',
)
