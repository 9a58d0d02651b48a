test_sources += files(
  'api_test.cpp',
  'jobs_test.cpp',
)
