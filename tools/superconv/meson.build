command = executable('superconv', files(
    'atlas.cpp',
    'basis.cpp',
    'case_flags.cpp',
    'commands.cpp',
    'contours.cpp',
    'main.cpp',
    'manual.cpp',
    'mesh_commands.cpp',
    'out_of_memory.cpp',
    'output.cpp',
    'patterns.cpp',
    'points.cpp',
    'recover.cpp',
    'samples.cpp',
    'study.cpp',
    'tables.cpp',
    'verify.cpp',
    'zeros.cpp',
  ),
  dependencies: [internals_dep, cli11],
  cpp_pch: '../../lib/pch/common.hpp',
  override_options: light + (get_option('chunks') ? ['unity=on', 'unity_size=10'] : []),
  install: true)

custom_target(output: 'superconv.1', command: [command, '--man-page'], capture: true,
  install: true, install_dir: get_option('mandir') / 'man1')
custom_target(output: 'superconv.bash', command: [command, '--bash-completion'], capture: true,
  install: true, install_dir: get_option('datadir') / 'bash-completion' / 'completions')
