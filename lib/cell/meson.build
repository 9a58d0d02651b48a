sources += files(
  'cell.cpp',
  'cell_drawing.cpp',
  'cell_file.cpp',
  'cell_file_text.cpp',
  'patterns.cpp',
  'validate.cpp',
)

sources += embed.process(files(
  'patterns/regular.toml',
  'patterns/chevron.toml',
  'patterns/union-jack.toml',
  'patterns/criss-cross.toml',
  'patterns/equilateral.toml',
  'patterns/square-tensor.toml',
  'patterns/square-intermediate.toml',
  'patterns/square-serendipity.toml',
))
