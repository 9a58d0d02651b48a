sources += files(
  'base64.cpp',
)

light_sources += files(
  'deflate.cpp',
  'file.cpp',
  'generated_files.cpp',
  'memory.cpp',
  'large_vector.cpp',
  'names.cpp',
  'processes.cpp',
  'progress.cpp',
  'thread_settings.cpp',
  'threads.cpp',
  'turn.cpp',
  'worker.cpp',
)
