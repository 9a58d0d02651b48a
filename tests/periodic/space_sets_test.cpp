/// The commands on cells in space.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/expected.hpp"

namespace superconv::testing {
namespace {

const std::string hyperbolas = "--pattern cube-serendipity --degree 3 --quantity dx";

/// The status of each row of `verify --table`.
std::string verdicts(const std::string& flags, const std::string& table) {
  const Scratch scratch;
  const Outcome outcome =
      run(fmt::format("verify --table {} {} --format csv", scratch.write("t.csv", table), flags));
  std::string all;
  for (const CsvRow& row : csv_rows(outcome.out)) all += (all.empty() ? "" : " ") + row.at("status");
  return all;
}

}  // namespace

TEST_CASE("the sets in space agree with PARI/GP and Singular") {
  CHECK(compare_with("three-dimensions.csv") == 256);
}

TEST_CASE("verify accepts the sets in space as they are printed") {
  for (const std::string pattern : {"kuhn --element all", "prism", "cube-serendipity"}) {
    CAPTURE(pattern);
    const Outcome outcome =
        shell(fmt::format("superconv points --pattern {} --degree 1..3 --quantity value,dx,dz --format csv | "
                          "superconv verify --table -",
                          pattern));
    CHECK(outcome.exit_code == 0);
    CHECK(has(outcome.out + outcome.err, " ok, 0 inexact, 0 spurious, 0 duplicate, 0 missing"));
  }
}

TEST_CASE("verify judges rows against points, curves and surfaces in space") {
  // The two Gauss points of the edge of T1 that runs along x.
  const std::string kuhn = "--pattern kuhn --degree 2 --quantity dx";
  CHECK(verdicts(kuhn, "x,y,z\n0.577350269,-1,-1\n-0.577350269,-1,-1\n") == "ok ok");
  CHECK(verdicts(kuhn, "x,y,z\n0.577350269,-1,-0.999990000\n-0.577350269,-1,1\n") ==
        "inexact spurious missing");

  // On y = z and 5x² − 15z² + 2 = 0, x = 1/2 gives z² = 13/60.
  CHECK(verdicts(hyperbolas,
                 "x,y,z\n0.50000000,0.46547467,0.46547467\n0.50000000,0.46547467,-0.46547000\n"
                 "0,0.12345678,0.87654321\n0.50000000,0.46547467,0.30000000\n0,0.12345678,1.50000000\n") ==
        "ok inexact ok spurious spurious");

  const std::string head = "kind,x,y,z,polynomial\nsurface,,,,2*x\ncurve,,,,z-y;5*x^2-15*y*z+2\n";
  CHECK(verdicts(hyperbolas, head + "curve,,,,y+z;5*x^2-15*y^2+2\n") == "ok ok ok");
  CHECK(verdicts(hyperbolas, head + "curve,,,,y+z;5*x^2-15*y^2+3\n") == "ok ok spurious missing");
  CHECK(verdicts(hyperbolas, head + "curve,,,,y+z\n") == "ok ok spurious missing");
}

TEST_CASE("contours in space lie on the set, and reach the faces") {
  std::map<std::string, int> vertices;
  double reach = 0;
  for (const CsvRow& row : run_csv("contours " + hyperbolas)) {
    const double x = std::stod(row.at("x"));
    const double y = std::stod(row.at("y"));
    const double z = std::stod(row.at("z"));
    ++vertices[row.at("function")];
    CHECK(std::max({std::abs(x), std::abs(y), std::abs(z)}) <= 1);
    if (row.at("function") == "surface") CHECK(x == 0);
    if (row.at("function") != "curve") continue;
    CHECK(std::abs(y) == std::abs(z));
    CHECK(std::abs(5 * x * x - 15 * z * z + 2) < 1e-14);
    reach = std::max(reach, std::abs(x));
  }
  CHECK(reach == 1);
  CHECK(vertices["edge"] == 24);
  CHECK(vertices["surface"] == 5);
  CHECK(has(run("contours --format vtp " + hyperbolas).out, "NumberOfPolys=\"1\""));
  CHECK(has(run("contours --format vtp --pattern kuhn --degree 2 --quantity value").out,
            "NumberOfVerts=\"10\" NumberOfLines=\"6\""));
  CHECK(has(run("contours --format tikz " + hyperbolas).out, "surface"));
  CHECK(has(run("patterns --format tikz --pattern five-tet").out, "T10"));
  check_refused("contours --tolerance 1e-9 " + hyperbolas, "--tolerance");
  check_refused("points --pattern kuhn --degree 13", "limit of 12");
}

}  // namespace superconv::testing
