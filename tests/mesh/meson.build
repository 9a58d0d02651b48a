test_sources += files('closed_crack_test.cpp')
