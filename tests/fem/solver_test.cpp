/// The real solver and its parts, directly.

#include "fem/solver.hpp"

#include "harness/support.hpp"
#include "periodic/discretisation.hpp"
#include "read/cell_file.hpp"
#include "study/sampled_error.hpp"

namespace superconv::testing {
namespace {

/// The largest error of a quantity at generic points, with each coefficient of the scheme's form times a
/// factor.
double error_with_factor(const Discretisation& scheme, const std::string& factor, const std::string& solution,
                         const std::string& quantity, int cells) {
  const int dimension = scheme.cell.dimension();
  WeakForm form(scheme.form, dimension);
  for (WeakForm::Term& term : form.terms)
    term.coefficient = term.coefficient * Formula::parse("the factor", factor, dimension);
  const BoundaryProblem problem(form, parse_field("the solution", solution, dimension));
  const FunctionSpace<double> space(scheme.element, Tiling(scheme.cell, cells), form.components,
                                    form.order());
  return sampled_error(space, Solver(space, form).solve(problem), problem.field,
                       quantity_of(quantity, scheme.equation, scheme.cell),
                       {{0, generic_points(scheme.cell, 0)}})
      .error.value.value();
}

TEST_CASE("the solver takes variable coefficients in every form") {
  struct Trial {
    std::string pattern;
    Equation equation;
    int degree;
    std::string factor, held, smooth, quantity;
    int order;
  };
  for (const auto& [pattern, equation, degree, factor, held, smooth, quantity, order] : std::vector<Trial>{
           {"chevron", Equation::elasticity, 2, "1+x*y", "x^2+y;x*y-y^2", "sin(x+y);exp(x-y)", "stress", 2},
           {"spline", Equation::beam, 4, "2+x", "x^4-x", "exp(2*x)", "dxx", 3},
           {"kuhn", Equation::poisson, 2, "1+x+z", "x*y+z^2", "exp((x+y-z)/2)", "grad", 2},
           {"cube-tensor", Equation::elasticity, 1, "2+y", "x*y*z;x+z;y*z", "exp(x/2);sin(y+z);x*z^2",
            "strain", 1}}) {
    const Discretisation scheme = discretise(builtin_pattern(pattern), degree, equation);
    INFO(scheme.cell.name);
    CHECK(error_with_factor(scheme, factor, held, quantity, 4) < 1e-11);
    const double fall = error_with_factor(scheme, factor, smooth, quantity, 4) /
                        error_with_factor(scheme, factor, smooth, quantity, 8);
    CHECK(std::abs(std::log2(fall) - order) < 0.35);
  }
}

TEST_CASE("exact integrals and quadrature give the same element matrices") {
  const PeriodicCell cell = builtin_pattern("criss-cross");
  const Discretisation scheme = discretise(cell, 5, Equation::elasticity);
  const FunctionSpace<double> space(scheme.element, Tiling(cell, 3), 2);
  const WeakForm constant(scheme.form, 2);
  WeakForm disguised = constant;
  for (WeakForm::Term& term : disguised.terms)
    term.coefficient = term.coefficient * Formula::parse("one", "sin(x)^2+cos(x)^2");
  REQUIRE(!disguised.is_constant());
  const std::vector<double> exact = Stiffness(space, constant).matrix(0);
  CHECK(largest(exact) > 1);
  CHECK(largest(combined(exact, -1, Stiffness(space, disguised).matrix(0))) < 1e-13 * largest(exact));
}

TEST_CASE("a table of a polynomial is right to the last bit, though its terms cancel") {
  // Its coefficients reach 10²⁸.
  const Multivariate legendre = shifted_legendre(40);
  const std::vector<Point> points{{ratio(9, 10), 0}, {1, 0}, {ratio(1, 3), 0}};
  const ValueTable<double> table = tabulate<double>({unit_interval, {legendre}}, {}, points);
  for (int p = 0; p < points.size(); ++p) CHECK(table[p][0] == to_double(evaluate(legendre, points[p])));
}

TEST_CASE("the chain rule of an element map is that of the exact map") {
  const AffineMap exact{{}, {2, 1}, {ratio(1, 2), 3}};
  const ElementMap<double> map{2, {}, {{{2, 0.5, 0}, {1, 3, 0}, {0, 0, 1}}}};
  const std::vector<Powers> derivatives = monomials_up_to(2, 2);
  const auto chain = map.chain_rule(derivatives);
  for (int i = 0; i < derivatives.size(); ++i) {
    Functional expected = pulled_back(partial(derivatives[i]), exact);
    for (int j = 0; j < derivatives.size(); ++j)
      CHECK(std::abs(chain[i][j] - to_double(expected[{0, derivatives[j]}])) < 1e-15);
  }
  CHECK(map.volume() == 5.5);
}

}  // namespace
}  // namespace superconv::testing
