light_sources += files(
  'file.cpp',
  'names.cpp',
  'processes.cpp',
  'progress.cpp',
  'threads.cpp',
)
