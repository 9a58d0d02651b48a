#include "fem/tensor_grid.hpp"

#include "fem/quadrature.hpp"

namespace superconv {

template <class Real>
TensorGrid<Real> unit_grid(MeshSpacing spacing, int cells) {
  std::vector<Real> lines = equispaced<Real>(cells);
  for (int k = 1; k < cells; ++k) {
    if (spacing == MeshSpacing::graded) lines[k] *= (1 + lines[k]) / 2;
    if (spacing == MeshSpacing::alternating && k % 2 == 1) lines[k] += Real(1) / (3 * cells);
  }
  return {lines, lines};
}

template TensorGrid<double> unit_grid(MeshSpacing, int);
template TensorGrid<Wide> unit_grid(MeshSpacing, int);

}  // namespace superconv
