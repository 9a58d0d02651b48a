light_sources += files(
  'scene.cpp',
  'site.cpp',
)

embedded += embed.process(files('atlas.css', 'atlas.js', 'figure.js', 'index.html'))
