light_sources += files(
  'advection.cpp',
  'diffusion.cpp',
  'elasticity.cpp',
  'fields.cpp',
  'plate.cpp',
  'stokes.cpp',
)
