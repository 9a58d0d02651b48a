/// Morley, The triangular equilibrium element in the solution of plate bending problems. The quadratic
/// triangle, which is not even continuous.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily morley() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{.span = complete_span(2),
                         .at_vertices = derivatives_up_to(0),
                         .on_sides = {normal_slope_at(ratio(1, 2))},
                         .continuity = -1};
  };
  return {.name = "morley",
          .short_names = {"MOR"},
          .shapes = {unit_triangle},
          .degrees = {2},
          .equations = {"biharmonic", "plate"},
          .define = define};
}

}  // namespace superconv::families
