#include "zeros/extremes.hpp"

#include "harness/support.hpp"
#include "zeros/coordinate.hpp"

namespace superconv::testing {
namespace {

/// The places of the least value in [−1, 1]², to two decimals.
std::string least_of(const std::string& text) {
  const Extremes found = find_extremes(primitive(parse_polynomial("p", text)), box(-1, 1, -1, 1));
  std::string places = found.least.everywhere ? "everywhere" : found.on_other_arcs.empty() ? "" : "part of ";
  for (const IntegerPolynomial& curve : found.least.curves)
    places += "[" + to_string(to_rational(curve)) + "]";
  for (const IsolatedZero& zero : found.least.points)
    places +=
        "(" + Coordinate{zero.point}.decimal(2) + " " + Coordinate{zero.point, Axis::y}.decimal(2) + ")";
  return places;
}

TEST_CASE("extremes are found at corners, on sides, inside and along curves") {
  CHECK(least_of("7") == "everywhere");
  CHECK(least_of("x+2*y") == "(-1.00 -1.00)");
  CHECK(least_of("x^2+y") == "(0.00 -1.00)");
  CHECK(least_of("(x-1/2)^4+(y+1/4)^2") == "(0.50 -0.25)");
  CHECK(least_of("y") == "[y+1]");
  CHECK(least_of("(x^2+y^2-1/4)^2+3") == "[4*x^2+4*y^2-1]");
  CHECK(least_of("(x-y)^2") == "[x-y]");
  CHECK(least_of("(x-y-2)^2") == "(1.00 -1.00)");
  CHECK(least_of("(x^2+y^2)^2") == "(0.00 0.00)");
  CHECK(least_of("x^2*((x-1/2)^2+y^2)") == "[x](0.50 0.00)");
  // The critical lines are x = ±1/√3, and the value is least on one of them.
  CHECK(least_of("x^3-x") == "part of [3*x^2-1]");
}

TEST_CASE("ties between extremes are decided exactly, with or without a symmetry") {
  CHECK(least_of("(x^2-1/2)^2+y^2") == "(-0.71 0.00)(0.71 0.00)");
  CHECK(least_of("(x^2-1/2)^2+y^2+x/10^300") == "(-0.71 0.00)");
  CHECK(least_of("(x^2-1/2)^2+y^2-x/10^300") == "(0.71 0.00)");
  // No symmetry joins these two, and their value is irrational.
  CHECK(least_of("(5*x^2+x-1)^2+y^3-y") == "(-0.56 0.58)(0.36 0.58)");
}

TEST_CASE("the root of a value is rounded correctly, even at a tie") {
  const auto root = [](const std::string& text, int digits) {
    const ExactPoint half_root_two =
        zeros_between({primitive(parse_polynomial("p", "2*x^2-1"))}, {0, 0}, {1, 0}).at(0);
    return Coordinate{root_of_value(parse_polynomial("p", text), half_root_two)}.decimal(digits);
  };
  CHECK(root("4*x^2", 30) == "1.414213562373095048801688724210");
  CHECK(root("x^2/8", 1) == "0.2");
  CHECK(root("x^2/8+1/10^200", 1) == "0.3");
  CHECK(root("2*x^2-1", 1) == "0.0");
}

}  // namespace
}  // namespace superconv::testing
