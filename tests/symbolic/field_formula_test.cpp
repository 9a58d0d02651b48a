#include "symbolic/field_formula.hpp"

#include <cmath>

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

std::vector<std::array<double, 4>> field_jets(const char* text,
                                              const std::vector<std::array<double, 3>>& points) {
  std::vector<std::array<double, 4>> jets;
  FieldFormula("it", text).evaluate(points, jets);
  return jets;
}

TEST_CASE("a field is evaluated with its gradient, over several batches") {
  std::vector<std::array<double, 3>> points(150);
  for (int p = 0; p < points.size(); ++p) points[p] = {p / 50.0 - 1, 0.5 + p, p % 3 - 1.0};
  const auto jets = field_jets("x*y*z^2; atan2(y,x); 7;", points);
  REQUIRE(jets.size() == 3 * points.size());
  for (int p = 0; p < points.size(); ++p) {
    const auto [x, y, z] = points[p];
    const double square = x * x + y * y;
    const std::array<std::array<double, 4>, 3> expected{{{x * y * z * z, y * z * z, x * z * z, 2 * x * y * z},
                                                         {std::atan2(y, x), -y / square, x / square, 0},
                                                         {7, 0, 0, 0}}};
    for (int k = 0; k < 12; ++k) CHECK(std::abs(jets[3 * p + k / 4][k % 4] - expected[k / 4][k % 4]) < 1e-12);
  }
}

TEST_CASE("a field survives overflow on the way, and names a place where it has no value") {
  // In double the first is inf/inf, and the second is finite/inf.
  const auto jets = field_jets("exp(1000*x)/(exp(1000)-1); exp(709*x)/(1+exp(710))", {{1, 0, 0}});
  CHECK(jets[0][0] == doctest::Approx(1));
  CHECK(jets[0][1] == doctest::Approx(1000));
  CHECK(jets[1][0] == doctest::Approx(std::exp(-1)));
  CHECK(has(refusal([] { field_jets("x; log(z)", {{1, 2, -3}}); }), "'log(z)' is not finite at (1, 2, -3)"));
  CHECK(has(refusal([] { field_jets("x;;y", {}); }), "empty"));
}

}  // namespace
}  // namespace superconv::testing
