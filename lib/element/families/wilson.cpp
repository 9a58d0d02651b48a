/// Wilson, Taylor, Doherty and Ghaboussi, Incompatible displacement models. The bilinear element with the two
/// interior modes 4x(1 − x) and 4y(1 − y), which jump across the sides.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily wilson() {
  const auto define = [](int, const PeriodicCell&) {
    const auto curvature = [](const Powers& orders) {
      return Dof{orders, std::nullopt, {Multivariate(ratio(-1, 8))}};
    };
    return FiniteElement{.span = complete_span(2),
                         .at_vertices = derivatives_up_to(0),
                         .on_element = {curvature({2, 0, 0}), curvature({0, 2, 0})},
                         .continuity = -1};
  };
  return {.name = "wilson",
          .shapes = {unit_square},
          .degrees = {1},
          .equations = {"laplace", "poisson"},
          .define = define};
}

}  // namespace superconv::families
