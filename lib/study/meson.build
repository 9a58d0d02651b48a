sources += files(
  'default_solution.cpp',
  'natural.cpp',
  'recovery.cpp',
  'sample_points.cpp',
  'sampled_error.cpp',
  'series.cpp',
)
