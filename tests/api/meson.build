test_sources += files(
  'api_test.cpp',
  'guest_test.cpp',
  'jobs_test.cpp',
)
