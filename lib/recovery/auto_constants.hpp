#pragma once

/// The empirical constants of the method auto. Each was varied alone on the runs of tools/bench/peaks. The
/// figures are the errors of the peak stress in percent, as median (worst).

#include <cstdlib>

namespace superconv::recovery {

/// Inside, a fit is trusted to within the cells' mean gradient of its residual. On the boundary, where it
/// extrapolates, to within this many times that.
inline double env(const char* n, double d) {
  const char* v = getenv(n);
  return v ? atof(v) : d;
}
inline const double boundary_distrust = env("K1", 2);

/// A face's load must explain the nodal forces around it to this share of its stress.
inline const double largest_load_misfit = env("K2", 0.01);

/// Faces whose normals have a smaller cosine meet in a sharp edge, where the load may jump.
inline const double smooth_cosine = env("K3", 0.8);

}  // namespace superconv::recovery
