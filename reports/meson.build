library_sources += files(
  'battery/data.c',
  'battery/histogram.c',
  'battery/page.c',
  'csv.c',
  'destination.c',
  'formats.c',
  'json.c',
  'text.c',
)
