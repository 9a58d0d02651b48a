includes = include_directories('.', 'include')
sources = []

# Each folder includes only those before it.
subdir('exact')
subdir('symbolic')
subdir('io')
subdir('zeros')
subdir('cell')
subdir('periodic')
subdir('fem')
subdir('postprocess')
subdir('study')
subdir('literature')

# The command and the tests link the internals. The installed library exports the API alone.
internals = static_library('superconv-internals', sources,
  include_directories: includes, dependencies: libraries, gnu_symbol_visibility: 'hidden', pic: true)
internals_dep = declare_dependency(link_with: internals, include_directories: includes, dependencies: libraries)

subdir('api')
