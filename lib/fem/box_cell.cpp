#include "fem/box_cell.hpp"

#include <algorithm>

#include "exact/integer.hpp"

namespace superconv {
namespace {

/// The shortest shift along an axis that takes the mesh to itself.
Point period_along(const PeriodicCell& cell, Axis axis) {
  const Point step = cell.lattice_coordinates()(unit_vector(axis));
  const CommonDenominator whole({step.x, step.y, step.z});
  const Integer common = gcd(gcd(whole.numerators[0], whole.numerators[1]), whole.numerators[2]);
  return to_rational(whole.denominator) / to_rational(common) * unit_vector(axis);
}

}  // namespace

std::optional<BoxCell> box_cell(const PeriodicCell& cell) {
  BoxCell box{{.name = cell.name,
               .element_type = cell.element_type,
               .periods = cell.periods,
               .scale_squared = cell.scale_squared}};
  for (int k = 0; k < cell.dimension(); ++k) box.cell.periods[k] = period_along(cell, axes[k]);
  const AffineMap to_box = box.cell.lattice_coordinates();
  const AffineMap from_box = to_box.inverse();
  if (abs(cell.lattice_coordinates().determinant()) > 16 * abs(to_box.determinant())) return {};

  // The shifts of the mesh that differ by no period of the box.
  std::vector<Point> shifts{Point{}};
  for (std::size_t k = 0; k < shifts.size(); ++k) {
    for (const Point& period : cell.periods) {
      const Point next = from_box(fractional_part(to_box(shifts[k] + period)));
      if (std::ranges::find(shifts, next) == shifts.end()) shifts.push_back(next);
    }
  }
  const Point corner = cell.bounds_map().origin;
  for (int e = 0; e < cell.element_count(); ++e) {
    const auto [low, high] = extremes(cell.corners(e));
    for (const Point& shift : shifts) {
      const Point within = corner + from_box(fractional_part(to_box(low + shift - corner))) - low;
      const Point reach = to_box(high + within - corner);
      if (reach.x > 1 || reach.y > 1 || reach.z > 1) return {};
      box.sources.push_back({e, within});
      box.cell.elements.emplace_back();
      for (const Point& vertex : cell.corners(e)) {
        box.cell.elements.back().push_back(static_cast<int>(box.cell.vertices.size()));
        box.cell.vertices.push_back(vertex + within);
      }
    }
  }
  return box;
}

}  // namespace superconv
