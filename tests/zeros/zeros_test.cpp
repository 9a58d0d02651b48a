#include "harness/support.hpp"

namespace superconv::testing {
namespace {

/// Each row as `x y`, or as its kind and polynomial.
std::string zeros(const std::string& arguments) {
  std::string text;
  for (const CsvRow& row : run_csv("zeros " + arguments)) {
    text += text.empty() ? "" : "; ";
    text += row.at("kind") == "point"   ? row.at("x") + " " + row.at("y")
            : row.at("kind") == "curve" ? "curve " + row.at("polynomial")
                                        : row.at("kind");
  }
  return text;
}

const std::string square = " --box=-1,1,-1,1 --digits 6";

TEST_CASE("zeros finds points, curves, everything and nothing") {
  // 1/(2√10) = 0.1581139
  CHECK(zeros("'(y-3*x)*(y+x/3)' '(x-1/100000)*(x^2+y^2-1/4)'" + square) ==
        "-0.474342 0.158114; -0.158114 -0.474342; 0.000010 -0.000003; 0.000010 0.000030; "
        "0.158114 0.474342; 0.474342 -0.158114");
  CHECK(zeros("'x*y'" + square) == "curve x; curve y");
  CHECK(zeros("'x^2+y^2'" + square) == "0.000000 0.000000");
  CHECK(zeros("'x*(x^2+y^2-1)' 'x*(y-1/2)'" + square) == "curve x; -0.866025 0.500000; 0.866025 0.500000");
  CHECK(zeros("0" + square) == "everywhere");
  CHECK(zeros("7" + square) == "none");
  CHECK(zeros("'x^2+y^2+1/10^40'" + square) == "none");
  CHECK(zeros("x y 'x+y-1/10^40'" + square) == "none");
}

TEST_CASE("zeros decides the border exactly") {
  CHECK(zeros("'x-1-1/10^30' y" + square) == "none");
  CHECK(zeros("'x-1+1/10^30' y" + square) == "1.000000 0.000000");
  CHECK(zeros("'x+y-2'" + square) == "1.000000 1.000000");
  CHECK(zeros("'(x-2)^2+y^2-1'" + square) == "1.000000 0.000000");
  CHECK(zeros("'(x-2)^2+y^2-1-1/10^50'" + square).starts_with("curve"));
  CHECK(zeros("'y+1'" + square) == "curve y+1");
  const auto rows = run_csv("zeros '(2*x^2-1)*(x-1)' 'x-y' --triangle 0,0,1,0,1,1");
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("location") == "edge");
  CHECK(rows[0].at("x_exact") == "sqrt(2)/2");
  CHECK(rows[1].at("location") == "vertex");
}

TEST_CASE("zeros gives all digits of multiple zeros and parts near ones") {
  CHECK(run_csv("zeros 'y-x^2' y" + square).at(0).at("multiplicity") == "multiple");
  CHECK(zeros("'y-(x^3-1/2)^2' y --box 0,1,-1,1 --digits 40") ==
        "0.7937005259840997373758528196361541301957 0." + std::string(40, '0'));
  const std::string y = " 0." + std::string(39, '0') + "1" + std::string(21, '0');
  CHECK(zeros("'(x-50*y)^2-y^3' '10^40*y-1' --box=-1,1,-1,1 --digits 61") ==
        "0." + std::string(38, '0') + "4" + std::string(21, '9') + "0" + y + "; 0." + std::string(38, '0') +
            "5" + std::string(20, '0') + "10" + y);
}

TEST_CASE("zeros rounds correctly at and beside a tie") {
  const std::string two = " --box=-1,1,-1,1 --digits 2";
  CHECK(zeros("'8*x-1+(8*y-3)*x^2' '8*y-3+(8*x-1)^3/100'" + two).find("0.12 0.38") != std::string::npos);
  CHECK(zeros("'x^2-1/64-1/10^90' 'y+1/1000'" + two) == "-0.13 0.00; 0.13 0.00");
  CHECK(zeros("'x^2-9/64+1/10^90' y" + two) == "-0.37 0.00; 0.37 0.00");
}

TEST_CASE("zeros keeps its digits, closed forms and order far from 1") {
  const std::string big = "1" + std::string(25, '0');
  const std::string far = " --box 1e25,10000000000000000000000001,0,1";
  CHECK(zeros("'x-10^25-1/2-1/10^100' y --digits 45" + far) ==
        big + ".5" + std::string(44, '0') + " 0." + std::string(45, '0'));
  const CsvRow surd = run_csv("zeros '2*(x-10^25)^2-1' y --digits 20" + far).at(0);
  CHECK(surd.at("x") == big + ".70710678118654752440");
  CHECK(surd.at("x_exact") == "(2" + big.substr(1) + "+sqrt(2))/2");
  CHECK(zeros("'x+y/10^200' '4*y^2-1'" + square) == "0.000000 0.500000; 0.000000 -0.500000");
  // The sign at this corner cancels far more bits than the corner has.
  CHECK(zeros("'8*x-1-1/10^200' y --box 0,1,0,1 --digits 2") == "0.13 0.00");
}

TEST_CASE("an isolated point of a listed curve is not listed again") {
  CHECK(zeros("'y^2-x^2*(x-1)' --box=-1,2,-1,1") == "curve x^3-x^2-y^2");
  CHECK(zeros("'y^2-x^2*(x-1)' --box=-1,1/2,-1,1 --digits 1") == "0.0 0.0");
}

TEST_CASE("zeros refuses what it cannot read, and names the mend") {
  check_refused("zeros '2x+y'" + square, "*");
  check_refused("zeros 'x+z'" + square, "z");
  check_refused("zeros '1/x'" + square, "polynomial");
  check_refused("zeros x --box 1,0,0,1", "--box");
  check_refused("zeros x --triangle 0,0,1,1,2,2", "--triangle");
}

}  // namespace
}  // namespace superconv::testing
