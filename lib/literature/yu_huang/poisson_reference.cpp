#include "literature/yu_huang/poisson_reference.hpp"

#include "fem/quadrature.hpp"

namespace superconv {

GridFunction<double> poisson_reference(const Formula& f) {
  std::vector<double> lines = equispaced<double>(16);
  for (const double distance : {1.0 / 32, 1.0 / 128, 1.0 / 512})
    lines.insert(lines.end(), {distance, 1 - distance});
  std::ranges::sort(lines);
  return solve_on_grid<double>({lines, lines}, 8, {}, f, 0);
}

}  // namespace superconv
