/// Argyris, Fried and Scharpf, The TUBA family of plate elements for the matrix displacement method. The
/// quintic triangle with continuous slopes.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily argyris() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{.span = complete_span(5),
                         .at_vertices = derivatives_up_to(2),
                         .on_sides = {normal_slope_at(ratio(1, 2))},
                         .continuity = 1};
  };
  return {.name = "argyris",
          .short_names = {"ARG"},
          .shapes = {unit_triangle},
          .degrees = {5},
          .equations = {"biharmonic", "plate"},
          .define = define};
}

}  // namespace superconv::families
