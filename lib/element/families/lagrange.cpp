/// Ciarlet, The Finite Element Method for Elliptic Problems; and Arnold and Awanou, The serendipity family of
/// finite elements. Continuous, with the span that the cell's type of element names.

#include "element/family.hpp"
#include "element/lagrange_basis.hpp"
#include "support/limits.hpp"

namespace superconv::families {

ElementFamily lagrange() {
  const auto define = [](int n, const PeriodicCell& cell) {
    FiniteElement element{.continuity = 0, .ready_made = lagrange_space};
    for (const Powers& powers :
         monomials_up_to(static_cast<int>(simplices_of(cell).size()) * n, cell.dimension())) {
      if (lagrange_order(cell.element_type, powers) <= n)
        element.span.push_back({Multivariate::monomial(powers)});
    }
    // In the plane the sides have moments in place of nodes. Boundary values then have no error in the mean.
    const bool plane = cell.dimension() == 2;
    if (plane) {
      element.at_vertices = derivatives_up_to(0);
      element.on_sides = side_moments(n - 1);
    }
    const LagrangeNodes nodes(cell, n);
    for (int k = plane ? nodes.shared : 0; k < nodes.indices.size(); ++k)
      element.on_element.push_back(value_at(nodes.point(k)));
    return element;
  };
  return {.name = "lagrange",
          .short_names = {"CG", "P", "Q"},
          .shapes = {unit_triangle, unit_square, unit_interval, {3}, {2, 1}, {1, 1, 1}},
          .degrees = {1, limits::degree},
          .equations = {"laplace", "poisson", "navier", "elasticity"},
          .define = define,
          .is_default = true};
}

}  // namespace superconv::families
