#pragma once

/// A periodic cell tiled over the unit square.

#include <array>
#include <vector>

#include "cell/cell.hpp"
#include "fem/mesh.hpp"

namespace superconv::fem {

/// How many copies of each period make up about the length of the longer one.
std::array<int, 2> period_repeats(const PeriodicCell& cell);

/// Superconvergent points depend on the shape of the elements, so the cell is scaled and never distorted. The
/// periods span a parallelogram, with `cells` copies of the longer to a side, which is centred in the unit
/// square and as large as fits. For the usual patterns it is the square itself.
template <class Real>
struct Tiling {
  Tiling(const PeriodicCell& cell, int cells);

  /// The elements that lie within the parallelogram. Corners keep the order that they have in the cell.
  Mesh<Real> mesh;
  /// For each element: which element of the cell it copies.
  std::vector<int> original;
  /// For each element: whether its cell lies in the middle half of the parallelogram, [¼,¾]² of the square.
  std::vector<bool> central;
  /// Whether the elements fill the parallelogram, so that the boundary is straight.
  bool filled = true;
};

}  // namespace superconv::fem
