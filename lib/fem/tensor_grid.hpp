#pragma once

/// Tensor meshes of the unit square.

#include <vector>

#include "fem/jet.hpp"
#include "superconv/study.hpp"

namespace superconv {

/// The rising coordinates of the lines of a tensor mesh. Vertices and cells are numbered by rows.
template <class Real>
struct TensorGrid {
  std::vector<Real> x;
  std::vector<Real> y;

  int columns() const { return static_cast<int>(x.size()) - 1; }
  int rows() const { return static_cast<int>(y.size()) - 1; }
};

/// On the unit square. `alternating` needs an even count.
template <class Real>
TensorGrid<Real> unit_grid(MeshSpacing spacing, int cells);

}  // namespace superconv
