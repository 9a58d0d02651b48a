/// Steep, singular and ill-conditioned problems.

#include <algorithm>
#include "harness/study_table.hpp"
#include "report/figure/convergence_plot.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("smooth expressions run, although double overflows or divides by zero on the way") {
  const auto errors = [](const std::string& flags) {
    return StudyTable("recovery --degree 2 --cells 4,8 " + flags).column("patch", "error");
  };
  for (const auto& [hard, plain] : std::vector<std::pair<std::string, std::string>>{
           {"--solution '1/(1+exp(-500*(x+y-1)))'", "--solution '(1+tanh(250*(x+y-1)))/2'"},
           {"--solution '(exp(1000*x)-1)/(exp(1000)-1)'", "--solution 'exp(1000*(x-1))'"},
           {"--solution 'cosh(900*y)/cosh(900)'", "--solution 'exp(900*(y-1))'"},
           {"--solution 'abs(exp(sqrt(x+1)))'", "--solution 'exp(sqrt(x+1))'"},
           {"--solution 'abs(sin(pi*x)*(y-1))'", "--solution 'sin(pi*x)*(1-y)'"},
           {"--a11 '1+abs(x)'", "--a11 1+x"}}) {
    const std::string flags = hard;
    INFO(flags);
    const std::vector<double> expected = errors(plain);
    for (const char* precision : {" --precision double", " --precision quad"})
      CHECK(errors(hard + precision).at(1) == doctest::Approx(expected.at(1)).epsilon(1e-3).scale(0));
  }
  const StudyTable removable("recovery --degree 2 --cells 8,16 --solution 'sin(3*x)/x*exp(y)'");
  removable.check_order("patch", 3);
  CHECK(!has(removable.notes(), "singular"));
}

TEST_CASE("a singularity on the boundary lowers the orders, and a note names it") {
  const std::string corner = " --cells 8,16 --solution '(x^2+y^2)^(1/3)*sin(2/3*atan2(y,x))'";
  // The gradient grows like r^(-1/3), and so does its error beside the corner.
  StudyTable("recovery" + corner).check_order("vertices", -1.0 / 3, 0.05);
  StudyTable("wilson" + corner).check_order("h1", 2.0 / 3, 0.1);
  for (const std::string study : {"natural", "recovery --formula patch", "union-jack", "wilson"}) {
    const std::string notes = StudyTable(study + corner).notes();
    CHECK_MESSAGE(has(notes, "singular at the corner (0, 0)"), notes);
    CHECK(!has(notes, "too coarse"));
  }
  for (const auto& [solution, place] : {std::pair{"sqrt((1-x)^2+(1-y)^2)", "at the corner (1, 1)"},
                                        {"(x^2+y^2)*log(x^2+y^2)", "at the corner (0, 0)"},
                                        {"(x^2+y^2)^(1/4)*sin(atan(y/x)/2)", "at the corner (0, 0)"},
                                        {"((x-1/2)^2+y^2)^(1/3)", "on the boundary, at (0.5, 0)"},
                                        {"x^(3/4)", "on the boundary, at (0, "}}) {
    const std::string notes =
        StudyTable("recovery --cells 4,8 --solution '" + std::string(solution) + "'").notes();
    CHECK_MESSAGE(has(notes, place), notes);
  }
  check_refused("study recovery --solution 'abs(x-1/2)'", "not finite at (0.5");
  check_refused("study recovery --solution 'log(x^2+y^2)'", "not finite at (0, 0)");
  check_refused("study recovery --solution 'sin(x)/x+1/(y-0.3)'", ", 0.3)");
  check_refused("study recovery --solution 'atan2(y-0.3,x-2)'", "jumps");
}

TEST_CASE("rounding that the operator magnifies gets no order") {
  const std::string convection = "--degree 2 --cells 8,16,32 --a11 1e-8 --a22 1e-8 --a1 1 --solution ";
  const StudyTable noise("recovery " + convection + "'x^2*y'");
  for (const char* measure : {"vertices", "fixed-vertices", "patch", "supercloseness", "spr", "ppr"})
    CHECK_MESSAGE(noise.column(measure, "order").empty(), measure);
  CHECK(StudyTable("recovery --cells 8,16,30 --a11 1e8 --solution 'x^2*y+1/3'")
            .column("patch", "order")
            .empty());
  CHECK(!has(noise.notes(), "too coarse"));
  CHECK(StudyTable("natural " + convection + "'x*y+x^2'").column("control", "order").empty());
  CHECK(StudyTable("recovery " + convection + "'sin(x+y)'").column("vertices", "order").size() == 2);
}

TEST_CASE("an a0 at an eigenvalue gets a note, and one between eigenvalues none") {
  const std::string flags = " --degree 2 --cells 8,16 --solution 'sin(pi*x)*sin(pi*y)' --a0 ";
  for (const std::string& study : {"recovery" + flags + "'-2*pi^2'", "natural" + flags + "'-5*pi^2'"}) {
    const std::string notes = StudyTable(study).notes();
    CHECK_MESSAGE(has(notes, "may be singular"), study);
    CHECK(!has(notes, "too coarse"));
  }
  for (const char* a0 : {"-10", "-30", "1"})
    CHECK(!has(StudyTable("recovery" + flags + a0).notes(), "singular"));
}

TEST_CASE("the labels of reference slopes keep apart, however close the curves are") {
  std::vector<ErrorCurve> curves;
  for (int order = 2; order <= 6; ++order)
    curves.push_back({"e", order, {{8, 1e-9 * std::pow(4, order)}, {32, 1e-9}}});
  std::vector<double> heights;
  for (const Label& label : convergence_plot("", curves).labels) {
    if (label.text == "h" && !label.superscript.empty()) heights.push_back(label.at.y);
  }
  REQUIRE(heights.size() == 5);
  std::ranges::sort(heights);
  for (int k = 1; k < heights.size(); ++k) CHECK(heights[k] - heights[k - 1] > 10);
}

}  // namespace
}  // namespace superconv::testing
