light_sources += files(
  'caveats.cpp',
  'design.cpp',
  'effectivity.cpp',
  'gradient_recovery.cpp',
  'local_error.cpp',
  'periodic_mesh.cpp',
  'plane_wave.cpp',
  'sampled_wave.cpp',
  'stencil_requests.cpp',
  'stencil_theory.cpp',
  'wave_terms.cpp',
)
