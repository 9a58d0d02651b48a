/// Reed and Hill, Triangular mesh methods for the neutron transport equation; and Lesaint and Raviart, On a
/// finite element method for solving the neutron transport equation, for the order 2n + 1.

#include "element/family.hpp"
#include "support/limits.hpp"

namespace superconv::families {

ElementFamily upwind() {
  const auto define = [](int n, const PeriodicCell& cell) {
    FiniteElement element = discontinuous_element(simplices_of(cell), n);
    element.smooth_order = 2 * n + 1;
    if (cell.dimension() == 2)
      element.remark =
          "No point gains a whole order near a streamline that starts at a corner of the inflow boundary.";
    return element;
  };
  return {.name = "upwind",
          .short_names = {"DG", "DQ"},
          .shapes = {unit_triangle, unit_square, unit_interval},
          .degrees = {1, limits::family_degree},
          .equations = {"advection"},
          .define = define};
}

}  // namespace superconv::families
