light_sources += files(
  'diffusion.cpp',
  'elasticity.cpp',
  'plate.cpp',
)
