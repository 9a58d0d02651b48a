/// Taylor and Hood, A numerical solution of the Navier–Stokes equations using the finite element technique. A
/// continuous velocity of degree n, and a continuous pressure of degree n − 1.

#include "element/family.hpp"
#include "support/limits.hpp"

namespace superconv::families {

ElementFamily taylor_hood() {
  return {.name = "taylor-hood",
          .short_names = {"TH"},
          .shapes = {unit_triangle, unit_square},
          .degrees = {2, limits::family_degree},
          .equations = {"stokes", "stokes-forced"},
          .define = [](int n, const PeriodicCell& cell) { return continuous_element(simplices_of(cell), n); },
          .multiplier =
              [](int n, const PeriodicCell& cell) { return continuous_element(simplices_of(cell), n - 1); },
          .why_no_lower_degree =
              "A velocity of degree 1 with a constant pressure has spurious pressures; --family mini is a "
              "stable pair of degree 1."};
}

}  // namespace superconv::families
