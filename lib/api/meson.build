light_sources += files(
  'case.cpp',
  'entry.cpp',
  'grid_recovery.cpp',
  'mesh_job.cpp',
  'mesh_recovery.cpp',
  'study.cpp',
)
