test_sources += files(
  'contours_test.cpp',
  'planted_test.cpp',
  'zeros_test.cpp',
)
