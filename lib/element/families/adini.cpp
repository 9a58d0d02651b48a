/// Adini and Clough, Analysis of plate bending by the finite element method. Its normal slope jumps, which
/// leaves a smooth error of order 2, though it passes the patch test for cubics.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily adini() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{.span = complete_span(3, {xy(3, 1), xy(1, 3)}),
                         .at_vertices = derivatives_up_to(1),
                         .continuity = 0,
                         .smooth_order = 2};
  };
  return {.name = "adini",
          .short_names = {"ACM"},
          .shapes = {unit_square},
          .degrees = {3},
          .equations = {"biharmonic", "plate"},
          .define = define};
}

}  // namespace superconv::families
