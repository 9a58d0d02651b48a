/// The finite element core, through `study natural`, whose control is the plain error of a solve.

#include "harness/study_table.hpp"

namespace superconv::testing {
namespace {

const std::string general = " --a11 '2+x*y' --a12 'x/4' --a22 '1+y^2' --a1 '1+y' --a2 x --a0 '1+x'";

TEST_CASE("every element of degree 1 to 8 reproduces its polynomials, for a general operator") {
  const std::vector<std::string> meshes{"--pattern regular",
                                        "--pattern chevron",
                                        "--pattern criss-cross",
                                        "--pattern square-tensor",
                                        "--pattern equilateral",
                                        "--pattern square-intermediate",
                                        "--pattern union-jack",
                                        "--pattern square-serendipity",
                                        "--cell " + source_path("tests/data/inputs/off-centre.toml")};
  for (const std::string& mesh : meshes) {
    for (int n = 1; n <= 8; ++n) {
      INFO(mesh, ", degree ", n);
      const auto error = [&](int exponent) {
        return StudyTable("natural --equation poisson --cells 4 --precision double " + mesh + general +
                          " --degree " + std::to_string(n) + " --solution '(1+x-2*y)^" +
                          std::to_string(exponent) + "'")
            .last("control", "error");
      };
      CHECK(error(n) < 1e-11);
      if (n == 3) CHECK(error(n + 1) > 1e-5);
    }
  }
}

TEST_CASE("rounding falls with the precision, and gives no order") {
  for (const auto& [precision, level] : {std::pair{"double", 1e-12}, {"quad", 1e-30}, {"60", 1e-56}}) {
    const StudyTable study("natural --degree 3 --cells 4,8 --solution 'x^3/3-x*y/7+pi' --precision " +
                           std::string(precision) + general);
    CHECK(study.last("control", "error") < level);
    CHECK(study.column("control", "order").empty());
    CHECK(has(study.notes(), "rounding level"));
  }
}

TEST_CASE("a problem that cannot be solved is refused, with the place") {
  check_refused("study natural --a11 'x-1/2'", "not elliptic at (");
  check_refused("study recovery --a12 '2*x*y'", "not elliptic at (");
  check_refused("study wilson --a22 '(x-1/3)^2+(y-1/3)^2-1/10000'", "not elliptic at (0.3");
  check_refused("study recovery --solution '1/(x-0.3)'", "not finite at (0.3");
  check_refused("study union-jack --solution 'log(x)'", "not finite at (0,");
  check_refused("study natural --a0 'sqrt(y-1/2)'", "not finite at (");
  check_refused("study natural --solution 'sine(x)'", "sin");
  check_refused("study wilson --a0 1", "cannot take");
}

}  // namespace
}  // namespace superconv::testing
