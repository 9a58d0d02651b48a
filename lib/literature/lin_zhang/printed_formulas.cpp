#include "literature/lin_zhang/printed_formulas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "exact/factor.hpp"
#include "literature/lin_zhang/function_spaces.hpp"
#include "literature/lin_zhang/paper.hpp"
#include "literature/lin_zhang/structure.hpp"
#include "read/cell_file.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv::lin_zhang {
namespace {

Polynomial read(const std::string& text) { return parse_polynomial("the printed polynomial", text); }

/// ψ^Re and ψ^Im on one element, or their x-derivatives.
std::vector<Polynomial> computed_pair(const PrintedPair& printed) {
  const Discretisation scheme{builtin_pattern(printed.pattern), printed.degree};
  std::vector<Polynomial> pair;
  for (const NamedFunction& psi : named_error_functions(scheme, leading_terms(scheme, Equation::laplace))) {
    const Polynomial& piece = psi.pieces[printed.element];
    pair.push_back(printed.derivatives ? piece.derivative(Axis::x) : piece);
  }
  return pair;
}

Claim check_cubic_example() {
  const Discretisation scheme{builtin_pattern("regular"), 3};
  const Polynomial u = read("x^3*y");
  const HierarchicBasis cubic(scheme.cell, 3, Gluing::none);
  const PiecewisePolynomial interpolant =
      cubic.combination(cubic.interpolate({on_every_element(scheme.cell, u)})[0]);
  const PiecewisePolynomial printed_interpolant{read("-x^3+x^2*y+x^2+x*y/5+x/5-y/5-1/5"),
                                                read("x^3-x^2*y+x^2+x*y/5-x/5+y/5-1/5")};
  const Polynomial printed_psi =
      read("x^3*y+x^3-19/14*x^2*y-17/14*x^2+5/14*x*y^2+13/35*x*y+x/70-3/14*y^2-y/70+16/105");
  const Polynomial psi = ErrorFunctions(scheme, {{Multivariate(u)}})[0][0];
  return {"Worked example for x³y", verdict_if(interpolant == printed_interpolant && psi == printed_psi),
          fmt::format("in T1 the interpolant (3.16)-(3.18) is {}, and ψ is {}", to_string(interpolant[0]),
                      to_string(psi))};
}

Claim check_elimination() {
  const auto pair = computed_pair({"regular", 0, 3, true});
  const IntegerPolynomial conic = quotient(primitive(pair[1]), primitive(read("y+1")));
  const Univariate resultant = eliminate(primitive(pair[0]), conic, Axis::x);
  Polynomial in_x;
  for (int k = 0; k <= resultant.degree(); ++k) in_x += Polynomial::monomial(k, 0, to_rational(resultant[k]));
  return {"Elimination for dx at degree 3",
          verdict_if(proportional(in_x, read("(x-1)*(256*x^5-416*x^4+173*x^3+21*x^2-17*x-1)"))),
          "off the side y = -1 the points satisfy " + to_string(to_rational(primitive(in_x))) + " = 0"};
}

/// The coefficients of B^j_{n+1} in T1 that are not zero.
struct PrintedExpansion {
  std::string pattern;
  int degree;
  int j;
  std::map<std::string, Rational> coefficients;
};

Claim check_expansions() {
  const std::vector<PrintedExpansion> printed{
      {"union-jack", 1, 1, {{"x*y", 1}, {"node_1", -1}}},
      {"criss-cross", 1, 1, {{"x*y", 1}, {"node_1", -1}, {"node_2", 1}}},
      {"criss-cross", 2, 0, {{"phi3(x)", 1}, {"side_3_2_k2", ratio(-3, 10)}, {"side_1_3_k2", ratio(3, 10)}}},
      {"regular", 2, 1, {{"phi2(x)*y", 1}, {"side_1_2_k2", 1}}},
      {"regular", 2, 2, {{"x*phi2(y)", 1}, {"side_2_3_k2", -1}}}};
  const auto agreeing = std::ranges::count_if(printed, [](const PrintedExpansion& expansion) {
    const Discretisation scheme{builtin_pattern(expansion.pattern), expansion.degree};
    Expansion computed =
        error_function_expansions(scheme, {legendre_terms(scheme.degree)[expansion.j]})[0][0];
    std::erase_if(computed, [](const auto& term) { return is_zero(term.second); });
    return std::map(computed.begin(), computed.end()) == expansion.coefficients;
  });
  return {"Coefficients in the hierarchic basis", verdict_if(agreeing == printed.size()),
          fmt::format("{} of {} legible functions of Φ_2 and Φ_3 have the printed coefficients", agreeing,
                      printed.size())};
}

}  // namespace

std::vector<PrintedPair> printed_polynomials() {
  return {
      {"regular", 0, 2, false, "x^3-3*x*y^2-3*x*y+3*y^2-x+3*y", "y^3-3*y*x^2+3*y*x-3*x^2-y+3*x"},
      {"regular", 0, 2, false, "(x-1)*(x^2-3*y^2+x-3*y)", "(y+1)*(y^2-3*x^2-y+3*x)"},
      {"regular", 0, 2, true, "3*x^2-3*y^2-3*y-1", "-3*(y+1)*(2*x-1)"},
      {"regular", 0, 3, true, "4*x^3-12*x*y^2-12*x*y+6*y^2-4*x+8*y+2", "(y+1)*(3*x^2-y^2-2*x)"},
      {"chevron", 0, 1, false, "x^2-y^2+x+y", "x*y"},
      {"chevron", 0, 3, false, "x^4-6*x^2*y^2+y^4+2*x^3+3*x^2*y-3*x*y^2-2*y^3+x^2+2*x*y+y^2-1/30",
       "x^3*y-x*y^3+x^2*y+x*y^2"},
      {"union-jack", 0, 1, false, "x^2-y^2+x-y", "x*y+x"},
      {"criss-cross", 0, 1, false, "x^2-y^2", "x*y+x"},
      {"criss-cross", 0, 2, false, "x^3-3*x*y^2-3*x*y-x", "y^3-3*x^2*y-3*x^2-y"},
      {"criss-cross", 0, 3, false, "x^4-6*x^2*y^2+y^4-9*x^2*y+y^3-4*x^2+2/15", "x^3*y-x*y^3+x^3-x*y^2"},
      {"criss-cross", 1, 1, false, "x^2-y^2", "x*y-y"},
      {"criss-cross", 1, 2, false, "x^3-3*x*y^2+3*y^2-x", "y^3-3*y*x^2+3*y*x-y"},
      {"criss-cross", 1, 3, false, "x^4-6*x^2*y^2+y^4-x^3+9*x*y^2-4*y^2+2/15", "x^3*y-x*y^3-x^2*y+y^3"},
  };
}

std::vector<Claim> check_polynomials(const std::vector<PrintedPair>& printed) {
  std::vector<Claim> claims;
  for (const std::string& pattern : patterns) {
    int agreeing = 0;
    std::string differences;
    for (const PrintedPair& pair : printed) {
      if (pair.pattern != pattern) continue;
      const auto computed = computed_pair(pair);
      if (computed[0] == read(pair.real) && proportional(computed[1], read(pair.imaginary))) {
        ++agreeing;
      } else {
        differences +=
            fmt::format("; for n={} in {} the pair is {} and {}", pair.degree, element_name(pair.element),
                        to_string(computed[0]), to_string(computed[1]));
      }
    }
    claims.push_back({"Printed polynomials, " + pattern, verdict_if(differences.empty() && agreeing > 0),
                      fmt::format("{} of {} legible pairs agree, ψ^Im up to a factor{}", agreeing,
                                  std::ranges::count(printed, pattern, &PrintedPair::pattern), differences)});
  }
  return claims;
}

std::vector<Claim> check_worked_examples() {
  return {check_cubic_example(), check_elimination(), check_expansions()};
}

}  // namespace superconv::lin_zhang
