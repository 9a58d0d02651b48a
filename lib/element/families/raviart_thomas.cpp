/// Raviart and Thomas, A mixed finite element method for 2nd order elliptic problems. The lowest degree is 1,
/// as in FEniCS. The errors of the potential and the divergence are those of a projection on each element.

#include "element/family.hpp"
#include "support/limits.hpp"

namespace superconv::families {

ElementFamily raviart_thomas() {
  const auto define = [](int n, const PeriodicCell& cell) {
    const bool is_triangle = simplices_of(cell) == unit_triangle;
    FieldList span = is_triangle ? vectors(complete_span(n - 1), complete_span(n - 1))
                                 : vectors(legendre_products(n, n - 1), legendre_products(n - 1, n));
    for (int j = 0; is_triangle && j < n; ++j) span.push_back({xy(n - j, j), xy(n - 1 - j, j + 1)});
    FiniteElement element =
        flux_element(span, n,
                     is_triangle ? vectors(dubiner_basis(n - 2), dubiner_basis(n - 2))
                                 : vectors(legendre_products(n - 2, n - 1), legendre_products(n - 1, n - 2)));
    element.leading_degree_of = {{"value", n}, {"div", n + 2}};
    return element;
  };
  return {.name = "raviart-thomas",
          .short_names = {"RT", "RTCF"},
          .shapes = {unit_triangle, unit_square},
          .degrees = {1, limits::family_degree},
          .equations = {"laplace", "poisson"},
          .define = define,
          .multiplier = [](int n,
                           const PeriodicCell& cell) { return potential_element(simplices_of(cell), n - 1); },
          .formulation = Formulation::mixed};
}

}  // namespace superconv::families
