sources += files(
  'candidates.cpp',
  'designed_derivatives.cpp',
  'find_zones.cpp',
  'fractions.cpp',
  'growth.cpp',
  'ideal_cell.cpp',
  'linear_map.cpp',
  'mesh_points.cpp',
  'pattern.cpp',
  'period_search.cpp',
  'tolerance.cpp',
  'zone_map.cpp',
)
light_sources += files(
  'case_designs.cpp',
  'case_points.cpp',
  'exact_cell.cpp',
  'metric.cpp',
  'readings.cpp',
  'set_samples.cpp',
  'zone_cases.cpp',
  'zone_notes.cpp',
)
