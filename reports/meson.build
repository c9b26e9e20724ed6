library_sources += files(
  'battery/data.c',
  'battery/histogram.c',
  'battery/page.c',
  'battery/rows.c',
  'battery/stream_rows.c',
  'battery/textbook_rows.c',
  'csv.c',
  'destination.c',
  'formats.c',
  'json.c',
  'text.c',
)
