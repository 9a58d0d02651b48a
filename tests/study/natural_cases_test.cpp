/// Real solves of elasticity, of splines and in space.

#include "harness/study_table.hpp"
#include "read/cell_file.hpp"
#include "study/natural.hpp"
#include "superconv/case.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("real solves of every form reproduce the polynomials of their space") {
  for (const std::string pattern : {"chevron", "equilateral", "square-serendipity", "square-intermediate"}) {
    check_reproduced("--equation elasticity --degree 3 --nu 1/4 --pattern " + pattern, "(x-2*y)^3;x*y^2+1",
                     "x;y^4");
  }
  for (const std::string pattern : {"kuhn", "bcc", "prism", "cube-tensor", "cube-serendipity"}) {
    check_reproduced(
        "--equation poisson --degree 2 --quantity grad --coefficients 3,1,1/2,2,-1/3,1 --pattern " + pattern,
        "(1+x-2*y+3*z)^2", "z^3");
  }
  for (const std::string flags : {"--continuity 0", "--widths 1,2,4", "--equation beam --widths 3,1",
                                  "--equation beam --continuity 1 --precision double"}) {
    check_reproduced("--pattern spline --degree 5 " + flags, "(1-2*x)^5+x", "(9*x)^6");
  }
}

TEST_CASE("a real solve of elasticity has the strains and stresses of its definition") {
  // On squares, bilinears take u = (x², 0) to its interpolant, whose slope is off by h(1 − 2s) at the share s
  // of an element. The generic point furthest from the middle has s = 5/101. The
  // boundary adds a little.
  const double slope = (1 - 10.0 / 101) / 64;
  const auto error = [](const std::string& flags) {
    return StudyTable(
               "natural --pattern square-tensor --equation elasticity --degree 1 --nu 1/4 --cells 64 " +
               flags)
        .last("control", "error");
  };
  for (const auto& [flags, factor] : {std::pair{"--quantity strain-xx", 1.0},
                                      {"--quantity stress-xx", 6.0 / 5},
                                      {"--quantity stress-yy", 2.0 / 5},
                                      {"--quantity stress --model plane-stress", 16.0 / 15}}) {
    const std::string arguments = std::string(flags) + " --solution 'x^2;0'";
    CHECK_MESSAGE(std::abs(error(arguments) / (factor * slope) - 1) < 0.01, arguments);
  }
  CHECK(std::abs(error("--quantity strain-xy --solution '0;x^2'") / (slope / 2) - 1) < 0.01);
}

TEST_CASE("the predicted points of elasticity gain an order") {
  const std::string navier = "--equation navier --degree 2 --cells 16,32 ";
  check_real_gain(navier + "--pattern regular --quantity dux-dx", 2);
  check_real_gain(navier + "--pattern regular --quantity displacement --model plane-stress", 3);
  check_real_gain(navier + "--pattern regular --quantity stress-xy --nu 0", 2);
  check_real_gain(navier + "--pattern equilateral --quantity duy-dx", 2);
  check_real_gain(navier + "--pattern square-tensor --quantity stress-xx", 2);
  check_real_gain(
      "--equation elasticity --degree 3 --cells 16,32 --pattern square-intermediate --quantity strain", 3);

  const Scratch scratch;
  const std::string scaled = scratch.write("scaled.toml", R"(periods = [[1, 0], [0, 1]]
vertices = [[0, 0], [1, 0], [1, 1], [0, 1]]
elements = [[1, 2, 3], [1, 3, 4]]
scale = ["1e50", "sqrt(2)*1e50"]
)");
  check_real_gain(navier + "--quantity dux-dy --cell " + scaled, 2);

  const StudyTable linear("natural --equation navier --pattern square-tensor --degree 1 --quantity ux");
  linear.check_order("superconvergent", 2, 0.1);
  CHECK(has(linear.notes(), "need not be better"));
  CHECK(has(StudyTable("natural --equation navier --cells 4").notes(), "no superconvergent point"));
  CHECK(!has(StudyTable("natural " + navier).notes(), "homogeneous"));
  CHECK(has(StudyTable("natural " + navier + "--solution 'x^3;y'").notes(), "Use --equation elasticity"));
}

TEST_CASE("derivative s of a spline gains an order exactly if p + s reaches the order of the equation") {
  const std::vector<std::string> quantities{"value", "dx", "dxx", "dxxx", "dxxxx"};
  for (const auto& [equation, m] : {std::pair{"poisson", 1}, {"beam", 2}}) {
    for (int p = m; p <= 4; ++p) {
      for (int s = 0; s <= p; ++s) {
        const std::string flags = "--pattern spline --cells 64,128 --equation " + std::string(equation) +
                                  " --degree " + std::to_string(p) + " --quantity " + quantities[s];
        if (p + s >= 2 * m) {
          check_real_gain(flags, p + 1 - s);
          continue;
        }
        const StudyTable study("natural " + flags);
        study.check_order("superconvergent", 2 * (p + 1 - m), 0.1);
        CHECK(study.last("superconvergent", "expected_order") == 2 * (p + 1 - m));
        CHECK(has(study.notes(), "need not be better"));
      }
    }
  }
  check_real_gain("--pattern spline --degree 3 --continuity 0 --quantity dx", 3);
  check_real_gain("--pattern spline --degree 4 --widths 1,2 --element all --quantity dxx", 3);
  check_real_gain(
      "--pattern spline --degree 6 --continuity 3 --widths 2,3,1 --element all --equation beam --quantity "
      "value",
      7);
}

TEST_CASE("a study measures at given points too: the wrong constant for degree 7 gains nothing") {
  const PeriodicCell cell = builtin_pattern("spline");
  NaturalCase choice{discretise(cell, 7, Equation::poisson), Equation::poisson,
                     quantity_of("value", Equation::poisson, cell)};
  choice.given["wrong"][0] = {{parse_number("0.503221894597504")->value, 0}};
  std::map<std::string, double> orders;
  for (const StudyRow& row : study_natural(choice, {{"exp(x/100)"}, {256, 512}}).rows)
    orders[row.measure] = row.order.value_or(0);
  CHECK(std::abs(orders.at("superconvergent") - 9) < 0.1);
  CHECK(std::abs(orders.at("wrong") - 8) < 0.35);
}

TEST_CASE("points, curves and surfaces in space gain an order") {
  check_real_gain("--pattern kuhn --degree 2 --quantity dx --cells 8,12", 2);
  check_real_gain("--pattern kuhn --degree 2 --quantity value --cells 8,12", 3);
  check_real_gain("--pattern kuhn --degree 3 --quantity dx --cells 4,8", 3);
  check_real_gain("--pattern five-tet --degree 2 --quantity value --cells 4,8", 3);
  check_real_gain("--pattern prism --degree 2 --quantity dx --equation poisson --cells 8,12", 2);
  for (const int n : {2, 3})
    check_real_gain("--pattern cube-serendipity --quantity dx --cells 8,12 --degree " + std::to_string(n), n);
  CHECK(has(StudyTable("natural --pattern cube-serendipity --degree 3 --cells 4").notes(),
            "samples of 2 predicted curves, and samples of 1 predicted surface"));

  const Scratch scratch;
  const std::string sheared = scratch.write("bricks.toml", R"(family = "serendipity"
periods = [[2, 0, 0], [1, 3, 0], [0, 1, 2]]
vertices = [[0, 0, 0], [2, 0, 0], [3, 3, 0], [1, 3, 0], [0, 1, 2], [2, 1, 2], [3, 4, 2], [1, 4, 2]]
elements = [[3, 2, 1, 4, 7, 6, 5, 8]]
)");
  check_real_gain("--degree 2 --quantity grad --coefficients 2,1/2,0,1,0,3 --cells 8,12 --cell " + sheared,
                  2);
}

TEST_CASE("the installed API runs the real solves of other cases") {
  const Case choice{.pattern = "spline", .degree = 3, .equation = "poisson", .quantity = "dxx"};
  const Study study = natural_study(choice, {.cells = {32, 64}});
  CHECK(study.rows.at(1).measure == "superconvergent");
  CHECK(std::abs(study.rows.at(1).order.value() - 3) < 0.2);
}

TEST_CASE("a solution or a coefficient that does not fit the case is refused") {
  check_refused("study natural --equation navier --solution 'x*y'",
                "has 1 component, and this equation has 2");
  check_refused("study natural --solution 'x;y'", "';y' is unexpected");
  check_refused("study natural --pattern spline --solution 'x*y'", "The only variable is x");
  check_refused("study natural --pattern spline --equation beam --solution 'abs(x-1/2)^3'",
                "not finite at (0.5)");
  check_refused("study natural --pattern kuhn --solution '1/(z-0.3)'", ", 0.3)");
  check_refused("study natural --pattern kuhn --a11 2", "--coefficients");
  check_refused("study natural --pattern kuhn --cells 100", "past the limit");
  check_refused("study natural --pattern kuhn --degree 9", "8");
}

}  // namespace
}  // namespace superconv::testing
