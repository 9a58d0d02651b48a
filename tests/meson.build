test_sources = files('harness/expected.cpp', 'harness/support.cpp', 'fuzz/mesh_readers.cpp', 'fuzz/readers.cpp')

subdir('support')
subdir('exact')
subdir('symbolic')
subdir('read')
subdir('report')
subdir('check')
subdir('mesh')
subdir('recovery')
subdir('zones')
subdir('zeros')
subdir('cell')
subdir('element')
subdir('periodic')
subdir('expansion')
subdir('fem')
subdir('postprocess')
subdir('study')
subdir('literature')
subdir('api')
subdir('command')

# Unoptimised, a whole folder is small enough for one chunk.
if get_option('chunks')
  texts = {}
  foreach file : test_sources
    name = fs.parent(file).underscorify() + '.cpp'
    texts += {name: texts.get(name, '') + include_line.format(fs.parent(file) / fs.name(file))}
  endforeach
  test_sources = []
  foreach name, text : texts
    test_sources += configure_file(input: chunk_template, output: name, configuration: {'includes': text})
  endforeach
endif

# doctest is one header, and Debian gives it no pkg-config file.
cpp.has_header('doctest/doctest.h', required: true)

suite = executable('superconv-tests', 'harness/main.cpp', test_sources,
  cpp_args: [
    '-DSUPERCONV_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DSUPERCONV_COMMAND_DIR="@0@"'.format(meson.project_build_root() / 'tools' / 'superconv'),
    '-DDOCTEST_CONFIG_SUPER_FAST_ASSERTS',
  ],
  override_options: ['optimization=0'],
  cpp_pch: 'pch/tests.hpp',
  dependencies: internals_dep,
  build_by_default: false)

test('suite', suite, depends: [command, installed_library], timeout: 0)
