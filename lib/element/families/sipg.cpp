/// Arnold, An interior penalty finite element method with discontinuous elements. Neighbours share nothing,
/// and terms on the sides join them.

#include "element/family.hpp"
#include "support/limits.hpp"

namespace superconv::families {

ElementFamily sipg() {
  return {
      .name = "sipg",
      .short_names = {"DG", "DQ", "IP", "SIP"},
      .shapes = {unit_triangle, unit_square, unit_interval},
      .degrees = {1, limits::family_degree},
      .equations = {"laplace", "poisson"},
      .define = [](int n, const PeriodicCell& cell) { return discontinuous_element(simplices_of(cell), n); },
      .formulation = Formulation::interior_penalty};
}

}  // namespace superconv::families
