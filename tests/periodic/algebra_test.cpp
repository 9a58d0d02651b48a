#include "exact/matrix.hpp"
#include "harness/support.hpp"
#include "literature/lin_zhang/decomposition.hpp"
#include "literature/lin_zhang/function_spaces.hpp"
#include "read/cell_file.hpp"
#include "symbolic/polynomial_text.hpp"

using namespace superconv;
using namespace superconv::testing;

namespace {

Polynomial read(const std::string& text) { return parse_polynomial("it", text); }

/// Every built-in pattern and a cell of a user's, each with the Laplacian and with another operator.
std::vector<Discretisation> spaces(int degree) {
  std::vector<PeriodicCell> cells{read_cell(source_path("tests/data/inputs/off-centre.toml"))};
  for (const std::string& name : pattern_names(2)) cells.push_back(builtin_pattern(name));
  std::vector<Discretisation> all;
  for (const PeriodicCell& cell : cells) {
    all.push_back({cell, degree, cell_tensor(cell, {})});
    all.push_back({cell, degree, Tensor{2, ratio(1, 2), 1}});
  }
  return all;
}

}  // namespace

TEST_CASE("both routes of the paper and the fast route give the same error functions") {
  for (const int degree : {1, 2, 3, 4, 5}) {
    std::vector<Polynomial> terms;
    for (int j = 0; j <= degree + 1; ++j) terms.push_back(Polynomial::monomial(degree + 1 - j, j));
    for (const Discretisation& scheme : spaces(degree)) {
      INFO(scheme.cell.name, ", degree ", degree, ", A12 = ", to_string(scheme.form.tensor().xy));
      const auto projected = error_functions_by_projection(scheme, terms);
      CHECK(projected == error_functions_by_decomposition(scheme, terms));
      const ErrorFunctions fast(scheme, fields_of(leading_terms(scheme, Equation::poisson)));
      for (int k = 0; k < terms.size(); ++k) CHECK(fast[k] == projected[k]);
    }
  }
}

TEST_CASE("the interpolant and ψ for x³y are those of the paper's example") {
  const Discretisation scheme{builtin_pattern("regular"), 3};
  const Polynomial u = read("x^3*y");
  const HierarchicBasis cubic(scheme.cell, 3, Gluing::none);
  CHECK(cubic.combination(cubic.interpolate({on_every_element(scheme.cell, u)})[0])[0] ==
        read("-x^3+x^2*y+x^2+(x*y+x-y-1)/5"));
  CHECK(error_functions_by_decomposition(scheme, {u})[0][0] ==
        read("x^3*y+x^3-19/14*x^2*y-17/14*x^2+5/14*x*y^2+13/35*x*y+1/70*x-3/14*y^2-1/70*y+16/105"));
}

TEST_CASE("side modes are integrated Legendre polynomials on their own side, and zero on the others") {
  CHECK(integrated_legendre(4) == read("(5*x^4-6*x^2+1)/8"));
  for (const Discretisation& scheme : spaces(5)) {
    const Polygon corners = scheme.cell.corners(scheme.cell.element_count() - 1);
    for (const ShapeFunction& shape : shape_functions(scheme.cell.element_type, corners, scheme.degree)) {
      for (int k = 0; k < corners.size(); ++k) {
        if (shape.kind == ShapeFunction::nodal) {
          CHECK(evaluate(shape.polynomial, corners[k]) == (k == shape.index ? 1 : 0));
          continue;
        }
        const auto ends = std::minmax(corners[k], corners[(k + 1) % corners.size()]);
        const bool own = shape.kind == ShapeFunction::side && k == shape.index;
        CHECK(trace_on_side(shape.polynomial, ends.first, ends.second) ==
              (own ? integrated_legendre(shape.order) : Polynomial()));
      }
    }
  }
}

TEST_CASE("the bases have the dimensions of their families, and each mode is its own interpolant") {
  constexpr int n = 5;
  const std::map<std::string, int> dimensions{{"regular", (n + 1) * (n + 1)},
                                              {"chevron", (2 * n + 1) * (n + 1)},
                                              {"union-jack", (2 * n + 1) * (2 * n + 1)},
                                              {"criss-cross", 2 * n * n + 2 * n + 1},
                                              {"square-tensor", (n + 1) * (n + 1)},
                                              {"square-intermediate", monomial_count(n + 1) - 2},
                                              {"square-serendipity", monomial_count(n) + 2}};
  for (const auto& [name, dimension] : dimensions) {
    const PeriodicCell cell = builtin_pattern(name);
    CHECK(HierarchicBasis(cell, n, Gluing::none).size() == dimension);
    for (const Gluing gluing : {Gluing::none, Gluing::periodic}) {
      const HierarchicBasis basis(cell, n, gluing);
      std::vector<PiecewisePolynomial> modes;
      for (int mode = 0; mode < basis.size(); ++mode) modes.push_back(basis.function(mode));
      const auto coefficients = basis.interpolate(modes);
      for (int mode = 0; mode < basis.size(); ++mode) {
        ModeCoefficients unit(basis.size());
        unit[mode] = 1;
        CHECK(coefficients[mode] == unit);
        CHECK(is_continuous(cell, modes[mode], gluing));
      }
    }
  }
  const PeriodicCell regular = builtin_pattern("regular");
  CHECK(!is_continuous(regular, {read("x*y"), read("x*y")}, Gluing::periodic));
  CHECK(!is_continuous(regular, {read("x"), read("0")}, Gluing::none));
}

TEST_CASE("Ψ has the dimension 2n + 1, and is orthogonal to the periodic space") {
  for (int n = 1; n <= 6; ++n) {
    const Discretisation scheme{builtin_pattern("regular"), n};
    const OrthogonalComplement complement(scheme);
    CHECK(complement.functions.size() == 2 * n + 1);
    const auto orthogonal_to_degree = [&](int degree) {
      const HierarchicBasis periodic(scheme.cell, degree, Gluing::periodic);
      return RationalMatrix::from_rows(energy_products(scheme, periodic, complement.functions))
          .numerators.is_zero();
    };
    CHECK(orthogonal_to_degree(n));
    CHECK(!orthogonal_to_degree(n + 1));
  }
}
