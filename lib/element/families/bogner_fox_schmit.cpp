/// Bogner, Fox and Schmit, The generation of interelement-compatible stiffness and mass matrices by the use
/// of interpolation formulas. Products of Hermite's cubics, with u, u_x, u_y and u_xy at each vertex.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily bogner_fox_schmit() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{
        .span = tensor_span(3), .at_vertices = {{}, {{1, 0, 0}}, {{0, 1, 0}}, {{1, 1, 0}}}, .continuity = 1};
  };
  return {.name = "bogner-fox-schmit",
          .short_names = {"BFS"},
          .shapes = {unit_square},
          .degrees = {3},
          .equations = {"biharmonic", "plate"},
          .define = define};
}

}  // namespace superconv::families
