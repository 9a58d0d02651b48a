#include "fem/poisson_reference.hpp"

#include "fem/quadrature.hpp"
#include "fem/solver.hpp"

namespace superconv::fem {

GridFunction<double> poisson_reference(const Formula& f) {
  std::vector<double> lines = equispaced<double>(16);
  for (const double distance : {1.0 / 32, 1.0 / 128, 1.0 / 512})
    lines.insert(lines.end(), {distance, 1 - distance});
  std::ranges::sort(lines);
  const TensorGrid<double> grid{lines, lines};
  const Space<double> space(grid.mesh(), {Family::tensor, 8});
  return grid_function(grid, space, Solver<double>(space, {}).solve(space.load(f)));
}

}  // namespace superconv::fem
