cli_sources = files(
  'generate.c',
  'list.c',
  'main.c',
  'options.c',
  'supervision.c',
  'test.c',
)
