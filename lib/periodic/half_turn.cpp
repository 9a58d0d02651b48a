#include "periodic/half_turn.hpp"

#include <algorithm>
#include <set>

namespace superconv {
namespace {

/// The images of the elements, each in a form that is the same for all its periodic copies.
std::set<Polygon> elements_up_to_periods(const PeriodicCell& cell, const AffineMap& map) {
  const AffineMap to_lattice = cell.lattice_coordinates().after(map);
  std::set<Polygon> elements;
  for (int element = 0; element < cell.element_count(); ++element) {
    Polygon corners = mapped(cell.corners(element), to_lattice);
    std::ranges::sort(corners, std::less<>());
    elements.insert(mapped(corners, {fractional_part(corners[0]) - corners[0]}));
  }
  return elements;
}

/// Whether the point is inside a side, along which every part of the quantity is a slope.
bool is_slope_along_side(const Quantity& quantity, const Polygon& corners, const Point& point) {
  for (int k = 0; k < corners.size(); ++k) {
    const Point ahead = corners[k] - point;
    const Point behind = corners[(k + 1) % corners.size()] - point;
    if (!is_zero(cross(ahead, behind)) || dot(ahead, behind) >= 0) continue;
    return std::ranges::all_of(quantity.parts, [&](const Quantity::Part& part) {
      Point direction;
      for (const auto& [derivative, factor] : part.functional)
        direction[derivative.orders[0] == 1 ? Axis::x : Axis::y] = factor;
      return is_zero(cross(direction, ahead));
    });
  }
  return false;
}

}  // namespace

bool vanishes_by_half_turn(const Discretisation& scheme, const Quantity& quantity, int element,
                           const Point& point) {
  const PeriodicCell& cell = scheme.cell;
  const bool odd = (scheme.degree + quantity.order()) % 2 == 0;
  const bool continuous =
      quantity.order() == 0 ||
      (quantity.order() == 1 && is_slope_along_side(quantity, cell.corners(element), point));
  return odd && continuous &&
         elements_up_to_periods(cell, {2 * point, {-1, 0}, {0, -1}}) == elements_up_to_periods(cell, {});
}

}  // namespace superconv
