light_sources += files(
  'cairo_drawing.cpp',
  'cell_drawing.cpp',
  'contour_figure.cpp',
  'convergence_plot.cpp',
  'drawing.cpp',
  'plain_svg.cpp',
  'space_figure.cpp',
  'stencil_figure.cpp',
)
