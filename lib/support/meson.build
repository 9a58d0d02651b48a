light_sources += files(
  'file.cpp',
  'memory.cpp',
  'large_vector.cpp',
  'names.cpp',
  'processes.cpp',
  'progress.cpp',
  'threads.cpp',
)
