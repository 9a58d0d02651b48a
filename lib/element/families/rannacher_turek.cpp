/// Rannacher and Turek, Simple nonconforming quadrilateral Stokes element. The rotated bilinear element with
/// the mean on each side. Its span is mapped from the square, so on a rectangle it lacks x² − y².

#include "element/family.hpp"

namespace superconv::families {

ElementFamily rannacher_turek() {
  const auto define = [](int, const PeriodicCell&) {
    return FiniteElement{
        .span = complete_span(1, {xy(2, 0) - xy(0, 2)}), .on_sides = side_moments(1), .continuity = -1};
  };
  return {.name = "rannacher-turek",
          .short_names = {"RQ1", "rotated-Q1"},
          .shapes = {unit_square},
          .degrees = {1},
          .equations = {"laplace", "poisson"},
          .define = define};
}

}  // namespace superconv::families
