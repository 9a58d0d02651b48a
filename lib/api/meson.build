installed_library = shared_library('superconv', files('case.cpp', 'entry.cpp', 'study.cpp'),
  link_whole: internals, include_directories: includes, dependencies: libraries,
  gnu_symbol_visibility: 'inlineshidden', version: meson.project_version(), install: true)

install_subdir('../include/superconv', install_dir: get_option('includedir'))

# By name, so that callers need none of the libraries behind it. The run path serves any prefix.
import('pkgconfig').generate(name: 'superconv', description: 'Finite element superconvergence, with proof',
  libraries: ['-L${libdir}', '-Wl,-rpath,${libdir}', '-lsuperconv'],
  install_dir: get_option('libdir') / 'pkgconfig')

installed_library_dep = declare_dependency(link_with: installed_library, include_directories: '../include')
