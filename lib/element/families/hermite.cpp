/// Ciarlet and Raviart, General Lagrange and Hermite interpolation in Rⁿ with applications to finite element
/// methods. The cubic triangle whose gradient is continuous at the vertices.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily hermite() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{.span = complete_span(3),
                         .at_vertices = derivatives_up_to(1),
                         .on_element = {value_at(centroid(unit_triangle))},
                         .continuity = 0};
  };
  return {.name = "hermite",
          .short_names = {"HER"},
          .shapes = {unit_triangle},
          .degrees = {3},
          .equations = {"laplace", "poisson"},
          .define = define};
}

}  // namespace superconv::families
