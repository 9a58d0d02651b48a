project('superconv', 'cpp',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>=1.0',
  default_options: ['cpp_std=c++20', 'buildtype=release', 'optimization=2', 'warning_level=2'])

cpp = meson.get_compiler('cpp')

# Vectors are indexed by int throughout, as degrees and element numbers are.
add_project_arguments('-Wno-sign-compare', '-Wno-missing-field-initializers',
  '-DSUPERCONV_VERSION="@0@"'.format(meson.project_version()), language: 'cpp')

libraries = []
foreach name : ['cln', 'ginac', 'eigen3', 'fmt', 'nlohmann_json', 'tomlplusplus', 'cairo', 'mpfr', 'gmp',
                'pugixml', 'libdeflate', 'liblz4', 'liblzma']
  libraries += dependency(name, include_type: 'system')
endforeach
libraries += [
  dependency('boost', include_type: 'system'),
  dependency('threads'),
  cpp.find_library('flint'),
  cpp.find_library('flint-arb', required: false),  # part of FLINT from version 3
]

# SuiteSparse has pkg-config files from version 7. Before that, its headers are in a folder of their own.
foreach name : ['CHOLMOD', 'UMFPACK']
  found = dependency(name, method: 'pkg-config', include_type: 'system', required: false)
  libraries += found.found() ? found : declare_dependency(
    dependencies: cpp.find_library(name.to_lower()), compile_args: '-isystem/usr/include/suitesparse')
endforeach

# Turns a data file into a C++ string literal, to be #included.
embed = generator(find_program('tools/embed'), output: '@PLAINNAME@.inc', arguments: ['@INPUT@', '@OUTPUT@'])

subdir('lib')
subdir('tools/superconv')
subdir('tools/example')
subdir('tests')
