light_sources += files(
  'column_layout.cpp',
  'journal_table.cpp',
  'latex_table.cpp',
  'point_footnotes.cpp',
  'text_boxes.cpp',
)
