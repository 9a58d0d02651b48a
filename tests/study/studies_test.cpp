/// The expected errors and orders were computed outside this project.

#include "harness/study_table.hpp"

namespace superconv::testing {
namespace {

const std::string bubble = " --solution 'x*(1-x)*y*(1-y)*exp(x+2*y)'";
const std::string wave = " --solution 'exp(x+y/2+x*y)*sin(pi*x)*sin(pi*y)'";
const std::string general = " --a11 '2+x*y' --a12 'x/4' --a22 '1+exp(x-y)' --a1 '1+y' --a2 x --a0 '1+x'";

void check_gain(const std::string& arguments, int ordinary) {
  const StudyTable study("natural --cells 16,32 " + arguments);
  study.check_order("control", ordinary);
  study.check_order("superconvergent", ordinary + 1, 0.35);
  CHECK(study.last("superconvergent", "expected_order") == ordinary + 1);
}

TEST_CASE("the predicted points gain an order on the four patterns") {
  for (const std::string pattern : {"regular", "chevron", "union-jack", "criss-cross"}) {
    for (const int n : {2, 3, 4}) {
      const std::string flags = "--pattern " + pattern + " --degree " + std::to_string(n);
      check_gain(flags + " --quantity dx", n);
      check_gain(flags + " --quantity value" + (n == 4 ? " --precision quad" : ""), n + 1);
    }
  }
}

TEST_CASE("so do those of curves, other cells, tensors and directions") {
  check_gain("--pattern square-tensor --degree 3 --equation poisson", 3);
  check_gain("--pattern square-serendipity --degree 3", 3);
  check_gain("--pattern equilateral --degree 2", 2);
  check_gain("--pattern regular --degree 3 --coefficients 2,1/2,1", 3);
  check_gain("--pattern regular --degree 2 --equation poisson --quantity along --direction 1,1", 2);
  check_gain("--degree 2 --element all --cell " + source_path("tests/data/inputs/off-centre.toml"), 2);
}

TEST_CASE("study natural says where there is no gain, and no point") {
  const StudyTable linear("natural --degree 1 --quantity value");
  linear.check_order("superconvergent", 2, 0.05);
  CHECK(linear.last("superconvergent", "expected_order") == 2);
  CHECK(has(linear.notes(), "degree 1"));

  const StudyTable barren("natural --degree 3 --equation poisson --quantity value --cells 4,8");
  CHECK(barren.column("superconvergent", "error").empty());
  CHECK(has(barren.notes(), "no superconvergent point"));
}

TEST_CASE("orders are right on meshes that do not halve") {
  StudyTable("natural --degree 2 --cells 28,20").check_order("control", 2, 0.1);
}

TEST_CASE("recovery on problem (5.1) with the derived, the printed and the Gauss samples") {
  const std::string flags =
      "recovery --degree 3 --solution '10*x*sin(pi*x)*sin(pi*y)' --cells 4,8,16,32 --samples=";
  const auto check = [&](const std::string& samples, const std::vector<double>& errors, int order) {
    const StudyTable study(flags + samples);
    const std::vector<double> seen = study.column("fixed-vertices-dx", "error");
    for (int k = 0; k < 4; ++k) CHECK(std::abs(seen.at(k) / errors[k] - 1) < 0.01);
    study.check_order("fixed-vertices-dx", order, 0.05);
  };
  check("ultra", {9.063e-5, 1.327e-6, 2.039e-8, 3.172e-10}, 6);
  check("-0.76267982,0.02662742,0.78428386", {9.600e-4, 6.611e-5, 4.223e-6, 2.653e-7}, 4);
  check("gauss", {3.767e-3, 2.463e-4, 1.556e-5, 9.749e-7}, 4);
}

StudyTable recovery(int k, const std::string& flags) {
  return StudyTable("recovery --degree " + std::to_string(k) + wave +
                    (k < 4 ? " --cells 16,32 " : " --cells 8,16 ") + flags);
}

TEST_CASE("the orders of recovery with Gauss samples, for k = 1 to 5") {
  for (int k = 1; k <= 5; ++k) {
    const StudyTable simple = recovery(k, "--a0 1+x");
    const StudyTable full = recovery(k, "--formula patch" + general);
    simple.check_order("supercloseness", k == 1 ? 2 : k + 2, 0.35);
    full.check_order("supercloseness", k + 1, 0.5);
    for (const StudyTable* study : {&simple, &full}) {
      study->check_order("patch", k + 1, 0.35);
      study->check_order("fixed-vertices", k % 2 == 0 ? k + 2 : k + 1, 0.35);
      CHECK(study->last("effectivity", "order") > 0.7);
    }
    simple.check_order("averaging", k % 2 == 0 ? k : k + 1, 0.35);
  }
  recovery(2, "--mesh alternating").check_order("vertices", 3);
}

TEST_CASE("SPR and PPR gain an order") {
  for (int k = 1; k <= 5; ++k) {
    // The largest error moves towards the boundary, so the order settles late.
    const StudyTable study("recovery --degree " + std::to_string(k) + wave +
                           (k < 4 ? " --cells 32,64" : " --cells 16,32"));
    for (const char* baseline : {"spr", "ppr"}) CHECK(study.last(baseline, "order") > k + 0.65);
  }
}

TEST_CASE("the derived samples need the Laplacian and a uniform mesh") {
  recovery(3, "--samples ultra --a0 1+x").check_order("fixed-vertices", 6);
  recovery(3, "--samples ultra" + general).check_order("fixed-vertices", 4);
  StudyTable("recovery --degree 3 --samples ultra --mesh graded --cells 32,64" + wave)
      .check_order("vertices", 4);
  const StudyTable alternating = recovery(3, "--samples ultra --mesh alternating");
  alternating.check_order("vertices", 3);
  CHECK(has(alternating.notes(), "locally uniform"));
}

TEST_CASE("quadruple precision shows order 8 for k = 5 up to 32 cells") {
  const StudyTable study("recovery --degree 5 --samples ultra --precision quad --cells 8,16,32");
  const std::vector<double> orders = study.column("fixed-vertices", "order");
  CHECK(orders.size() == 2);
  for (const double order : orders) CHECK(std::abs(order - 8) < 0.1);
}

struct Expected {
  const char* measure;
  double coarsest;
  double finest;
  double order;
};

void check_table(const StudyTable& study, const std::vector<Expected>& table) {
  for (const Expected& row : table) {
    study.check_errors(row.measure, row.coarsest, row.finest);
    study.check_order(row.measure, row.order, 0.03);
  }
}

TEST_CASE("the Union Jack expansion, gradients and extrapolation") {
  const StudyTable study("union-jack --cells 64,128,256" + bubble);
  check_table(study, {{"nodal", 2.396e-4, 1.481e-5, 2.00},
                      {"expansion", 1.004e-7, 4.380e-10, 3.94},
                      {"expansion-without-g2", 2.231e-4, 1.433e-5, 1.99},
                      {"gradient", 7.081e-3, 4.784e-4, 1.97},
                      {"central-difference", 7.747e-3, 1.636e-3, 1.09},
                      {"extrapolated-value", 1.252e-8, 4.884e-11, 4.00},
                      {"extrapolated-value-near", 1.323e-5, 8.271e-7, 2.00},
                      {"extrapolated-gradient", 1.900e-7, 7.426e-10, 4.00},
                      {"extrapolated-gradient-s1", 2.043e-4, 1.277e-5, 2.00}});
  study.check_order("extrapolated-stencil", 4, 0.05);
  study.check_order("extrapolated-stencil-s1", 4, 0.05);
}

TEST_CASE("Wilson's element and its corrections, with variable coefficients") {
  check_table(StudyTable("wilson --cells 32,64,128 --a11 '1+x+x*y^2' --a22 '2+sin(x+2*y)'" + bubble),
              {{"l2", 7.803e-4, 4.878e-5, 2.00},
               {"h1", 6.036e-2, 1.509e-2, 1.00},
               {"supercloseness-h1", 1.696e-4, 1.064e-5, 2.00},
               {"interpolated-h1", 3.386e-3, 2.119e-4, 2.00},
               {"interpolated-max", 1.984e-2, 1.314e-3, 1.97},
               {"interpolated-local", 9.737e-3, 6.485e-4, 1.97},
               {"expansion", 4.399e-7, 1.945e-9, 3.94},
               {"star1-l2", 4.261e-5, 6.676e-7, 3.00},
               {"star1-max", 1.833e-4, 3.046e-6, 2.97},
               {"star2-h1", 1.726e-5, 8.436e-8, 3.86},
               {"star2-local", 5.013e-5, 2.204e-7, 3.94},
               {"star3-max", 2.451e-7, 2.620e-10, 4.95}});
}

TEST_CASE("each study gives the same errors in a higher precision, and draws them") {
  const Scratch scratch;
  for (const auto& [name, measure] : {std::pair{"natural", "superconvergent"},
                                      {"recovery", "vertices"},
                                      {"union-jack", "expansion"},
                                      {"wilson", "star3-max"}}) {
    const std::string flags = std::string(name) + " --cells 8,16";
    const std::vector<double> errors = StudyTable(flags).column(measure, "error");
    StudyTable(flags + " --precision 40 --plot " + scratch.path("plot.tex"))
        .check_errors(measure, errors.at(0), errors.at(1));
    CHECK(has(file_text(scratch.path("plot.tex")), measure));
  }
}

TEST_CASE("a mesh that a study cannot use is refused, with the nearest that work") {
  check_refused("study union-jack --cells 16,33", "32 and 34");
  check_refused("study wilson --cells 30", "28 and 32");
  check_refused("study recovery --mesh alternating --cells 7", "6 and 8");
  check_refused("study natural --cells 100000", "past the limit");
  check_refused("study recovery --degree 8 --precision 300 --cells 64", "at 300 digits");
  check_refused("study recovery --degree 2 --samples ultra", "odd");
  check_refused("study wilson --degree 2", "belongs to");
  check_refused("study wilsen", "wilson");
}

}  // namespace
}  // namespace superconv::testing
