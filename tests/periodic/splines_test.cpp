#include "harness/expected.hpp"
#include "periodic/superconvergence.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv::testing {
namespace {

Multivariate spline_error(int degree, int continuity, Equation equation = Equation::poisson) {
  return Superconvergence(discretise(spline_cell({1}), degree, equation, {}, continuity), equation)
      .functions()
      .field(0, 0)[0];
}

bool proportional(const Multivariate& a, const Polynomial& b) {
  return primitive_in_plane(a) == primitive(b);
}

TEST_CASE("splines agree with the independent computation") { CHECK(compare_with("splines.csv") == 490); }

TEST_CASE("splines of the highest continuity have Bernoulli's polynomials as errors") {
  const Multivariate x = Multivariate::variable(Axis::x);
  for (int p = 2; p <= 14; ++p) {
    CAPTURE(p);
    // On a period of 2, Bₙ is fixed by B(x + 2) − B(x) = 2n (x + 1)ⁿ⁻¹, and by its mean of zero.
    const Multivariate psi = spline_error(p, p - 1);
    CHECK(compose(psi, {{2, 0}}) - psi == (x + 1).power(p) * (2 * (p + 1)));
    CHECK(is_zero(integrate(in_plane(psi), box(-1, 1, 0, 1))));
    CHECK(spline_error(p, p - 1, Equation::beam) == psi);
  }
}

TEST_CASE("splines of continuity 0 have the Gauss and Lobatto points") {
  for (int p = 2; p <= 14; ++p) {
    CAPTURE(p);
    CHECK(proportional(spline_error(p, 0).derivative(Axis::x), legendre(p)));
    CHECK(proportional(spline_error(p, 0), legendre(p + 1) - legendre(p - 1)));
  }
}

TEST_CASE("splines: a constant in circulation is inexact, and another is right") {
  const auto check = [](const std::string& point, const std::string& quantity) {
    return shell(
        "echo " + point +
        " | superconv verify --table - --partial --format csv --pattern spline --degree 7 --quantity " +
        quantity);
  };
  const Outcome wrong = check("0.503221894597504", "value");
  CHECK(wrong.exit_code == 1);
  CHECK(csv_rows(wrong.out).at(0).at("status") == "inexact");
  CHECK(csv_rows(wrong.out).at(0).at("true_x").starts_with("0.501239232154659"));
  CHECK(check("0.5049185675126533", "dxx").exit_code == 0);
  for (const std::string format : {"csv", "json"}) {
    CHECK(shell("superconv points --pattern spline --degree 3..5 --continuity 1 --widths 1,2 --element all "
                "--format " +
                format + " | superconv verify --table -")
              .exit_code == 0);
  }
}

TEST_CASE("splines say where a real solve gains no order") {
  const auto notes = [](const std::string& flags) {
    return run("points --pattern spline --format csv " + flags).err;
  };
  CHECK(has(notes("--degree 3 --equation beam --quantity value"), "need not be better"));
  CHECK(notes("--degree 3 --equation beam --quantity dx").empty());
  CHECK(has(notes("--degree 2 --quantity dxxx"), "converges at no point"));
}

TEST_CASE("splines: contours is the graph of the error function") {
  const auto rows = run_csv("contours --pattern spline --degree 2 --quantity value");
  CHECK(rows.size() > 50);
  for (const CsvRow& row : rows) {
    const double x = std::stod(row.at("x"));
    CHECK(std::stod(row.at("y")) == doctest::Approx(x * x * x - x));
  }
}

TEST_CASE("splines refuse what does not fit them") {
  const std::string spline = "points --pattern spline --degree 3 ";
  check_refused(spline + "--continuity 3", "from 0 to 2");
  check_refused(spline + "--continuity 0 --equation beam", "from 1 to 2");
  check_refused(spline + "--widths 1,0", "positive");
  check_refused(spline + "--equation laplace", "poisson, beam");
  check_refused(spline + "--quantity dy", "dxxxx");
  check_refused("points --pattern regular --degree 3 --widths 1,2", "--pattern spline");
  check_refused("points --pattern regular --degree 3 --continuity 1", "--pattern spline");
  check_refused("points --pattern regular --degree 3 --equation beam", "laplace, poisson");
}

}  // namespace
}  // namespace superconv::testing
