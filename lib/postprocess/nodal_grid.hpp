#pragma once

/// Nodal values from another code: finding their grid, and recovering the gradient on it.

#include <string>
#include <vector>

#include "fem/grid_function.hpp"

namespace superconv::fem {

struct NodalGrid {
  /// Coordinates may carry the rounding of the file that held them, and a node may be repeated with its
  /// value. Throws InputError, with the place, unless these are the equispaced nodes of Q_degree on a tensor
  /// grid of at least 2×2 cells.
  NodalGrid(const std::vector<NodalValue>& nodes, int degree);

  GridFunction<double> function;
  /// How far rounding may have moved a coordinate.
  double x_tolerance = 0;
  double y_tolerance = 0;
  int repeated = 0;
};

Recovery recover_gradient(const std::vector<NodalValue>& nodes, const RecoveryMethod& method);

}  // namespace superconv::fem
