/// Real solves with the families besides Lagrange's, and of elasticity in space.

#include "harness/study_table.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("the points of each family gain an order in a real solve") {
  check_real_gain("--family CR", 1);
  check_real_gain("--family CR --degree 3 --quantity value", 4);
  check_real_gain("--family CR --degree 3 --cell " + source_path("tests/data/inputs/off-centre.toml"), 3);
  check_real_gain("--family rannacher-turek --equation poisson", 1);
  check_real_gain("--family wilson --equation poisson", 1);
  check_real_gain("--family hermite --equation poisson", 3);
  check_real_gain("--family hermite --quantity value", 4);
  check_real_gain("--family morley --equation plate", 1);
  check_real_gain("--family morley --equation plate --nu 3/10 --quantity moment-xx", 1);
  check_real_gain("--family argyris --equation plate --quantity dx", 5);
  check_real_gain("--family argyris --quantity dx --pattern equilateral", 5);
  check_real_gain("--family BFS --equation plate", 2);
  check_real_gain("--family BFS --quantity dx", 3);
  check_real_gain("--family adini --equation plate --quantity dxxx", 1);
}

TEST_CASE("the points of mixed methods and Stokes pairs gain an order in a real solve") {
  check_real_gain("--family RT --degree 1 --equation poisson --quantity value", 1);
  check_real_gain("--family RT --degree 1 --equation poisson --quantity div", 1);
  check_real_gain("--family RT --degree 2 --equation poisson", 2);
  check_real_gain("--family RT --degree 2 --equation poisson --pattern square-tensor", 2);
  check_real_gain("--family RT --degree 2 --pattern equilateral --coefficients 2,0,1 --quantity flux-y", 2);
  check_real_gain("--family RT --degree 2 --coefficients 2,1/2,1 --cell " +
                      source_path("tests/data/inputs/off-centre.toml"),
                  2);
  check_real_gain("--family BDM --degree 1", 2);
  check_real_gain("--family BDM --degree 2 --equation poisson", 3);
  check_real_gain("--family TH", 2);
  check_real_gain("--family TH --equation stokes-forced --pattern square-tensor", 2);
  check_real_gain("--family TH --pattern equilateral --quantity dux-dx", 2);
  check_real_gain("--family mini --equation stokes-forced --pattern chevron", 1);
  check_real_gain("--family CR --degree 1 --equation stokes --quantity dux-dy", 1);
}

TEST_CASE("where every point gains, the control is expected to gain too") {
  const StudyTable study("natural --pattern regular --family mini --equation stokes-forced --cells 8,16");
  CHECK(study.last("control", "expected_order") == 2);
  CHECK(study.last("control", "order") > 2);
}

TEST_CASE("the points of discontinuous elements gain an order in a real solve") {
  check_real_gain("--family sipg --penalty 20", 2);
  check_real_gain("--family sipg --penalty '12*sqrt(3)' --pattern equilateral", 2);
  check_real_gain(
      "--family sipg --penalty 20 --pattern square-tensor --equation poisson --coefficients 2,1/2,1", 2);
  check_real_gain("--family sipg --penalty 10 --pattern interval", 2);
  check_real_gain("--family upwind --pattern square-tensor --wind -1,2", 3);
  check_real_gain("--family upwind --degree 1 --quantity dy --element T2", 1);
  check_real_gain("--family upwind --pattern interval --degree 1", 2);
  check_real_gain("--pattern interval --degree 3", 3);
}

TEST_CASE("where a smooth error is said to spoil the gain, it does") {
  for (const auto& [flags, order] : {std::pair{"--family BFS --quantity value", 4},
                                     {"--family adini --quantity dxx --cells 32,64", 2},
                                     {"--family CR --quantity value", 2}}) {
    const StudyTable study(std::string("natural ") + flags);
    study.check_order("superconvergent", order);
    CHECK(study.last("superconvergent", "expected_order") == order);
    CHECK(has(study.notes(), "no order is gained"));
  }
}

TEST_CASE("each family reproduces the polynomials of its degree, and rounding gives no order") {
  const std::string skew = " --pattern equilateral";
  check_reproduced("--family CR --degree 5 --equation poisson" + skew, "(x-2*y+1)^5", "x^6");
  check_reproduced("--family rannacher-turek --equation poisson", "x-2*y+1", "x^2");
  check_reproduced("--family wilson --equation poisson", "x-2*y+1", "y^2");
  check_reproduced("--family hermite --equation poisson --a11 '1+x' --a0 1" + skew, "(x-2*y+1)^3", "x^4");
  check_reproduced("--family morley --equation plate --nu 1/3" + skew, "(x-2*y+1)^2", "x^3");
  check_reproduced("--family argyris --equation plate --precision double" + skew, "(x-2*y+1)^5", "x^6");
  check_reproduced("--family BFS --equation plate", "x^3*y^3-x", "x^4");
  check_reproduced("--family RT --degree 3 --equation poisson" + skew, "(x-2*y+1)^3", "x^4");
  check_reproduced("--family BDM --degree 2 --equation poisson --quantity value" + skew, "x-2*y+1", "x^2");
  check_reproduced("--family TH --equation stokes-forced" + skew, "x^2+y^2;-2*x*y;x-y+3", "y^3;0;x^2");
  check_reproduced("--family mini --equation stokes-forced --quantity ux", "x+y;-y;2", "y^2;0;0");
  check_reproduced("--family CR --degree 3 --equation stokes-forced", "y^3;x^3;x*y", "y^4;0;0");
  check_reproduced("--family sipg --equation poisson --penalty '12*sqrt(3)'" + skew, "(x-2*y+1)^2", "x^3");
  check_reproduced("--family upwind" + skew, "(x-2*y+1)^2", "x^3");
  check_reproduced("--family adini --equation plate", "(x-2*y+1)^3", "x^4");
}

TEST_CASE("the 20-node brick gains an order of stress at Barlow's points") {
  const StudyTable study("natural --pattern cube-serendipity --degree 2 --equation navier --quantity stress");
  study.check_order("control", 2);
  study.check_order("superconvergent", 3);
  CHECK(has(study.notes(), "8 predicted points"));
  CHECK(!has(study.notes(), "need not gain"));
}

TEST_CASE("the 10-node tetrahedron gains an order of strain along an edge") {
  check_real_gain("--pattern kuhn --degree 2 --equation elasticity --quantity strain-xx --cells 8,12", 2);
}

}  // namespace
}  // namespace superconv::testing
