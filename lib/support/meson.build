light_sources += files(
  'file.cpp',
  'memory.cpp',
  'names.cpp',
  'processes.cpp',
  'progress.cpp',
  'threads.cpp',
)
