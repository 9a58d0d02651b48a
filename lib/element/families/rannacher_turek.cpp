/// Rannacher and Turek, Simple nonconforming quadrilateral Stokes element. The rotated bilinear element with
/// the mean on each side. Its span is not mapped: x and y are lengths along the sides.

#include "element/family.hpp"

namespace superconv::families {

ElementFamily rannacher_turek() {
  const auto define = [](int, const PeriodicCell& cell) {
    const auto span = [](const Point& squared_sides) {
      return complete_span(1, {xy(2, 0) * squared_sides.x - xy(0, 2) * squared_sides.y});
    };
    FiniteElement element{
        .span = span({1, 1}), .on_sides = side_moments(1), .continuity = -1, .span_for_sides = span};
    for (int e = 0; e < cell.element_count(); ++e) {
      const Point sides = squared_sides(cell, reference_map(cell.corners(e)));
      if (sides.x == sides.y) continue;
      element.remark =
          "The span has x^2-y^2, for lengths x and y along the sides. Codes that map the span from a square "
          "have another element on this cell: 'superconv families --family rannacher-turek --format toml' "
          "writes its file.";
    }
    return element;
  };
  return {.name = "rannacher-turek",
          .short_names = {"RQ1", "rotated-Q1"},
          .shapes = {unit_square},
          .degrees = {1},
          .equations = {"laplace", "poisson"},
          .define = define};
}

}  // namespace superconv::families
