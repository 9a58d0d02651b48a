/// `expand`, `stencil` and `effectivity` as users meet them: defaults, notes, formats and bad input.

#include "harness/support.hpp"
#include "superconv/effectivity.hpp"
#include "superconv/expansions.hpp"
#include "superconv/stencils.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("stencil designs order 2n on the fewest rings, at each kind of vertex") {
  const std::vector<CsvRow> rows = run_csv("stencil --pattern union-jack --degree 2");
  REQUIRE(rows.size() == 4);
  for (const CsvRow& row : rows)
    CHECK(row.at("equation") + row.at("quantity") + row.at("order") + row.at("rings") == "poissondx41");
  const CsvRow inside = run_csv("stencil --pattern regular --degree 2 --at 1/3,-1/3").at(0);
  CHECK(inside.at("order") + inside.at("rings") == "42");
}

TEST_CASE("stencil says where halving gains: on Union Jack's S0, and not on S1") {
  const std::vector<CsvRow> rows =
      run_csv("stencil --pattern union-jack --degree 1 --method element --quantity value --at '-1,-1;0,-1'");
  CHECK(rows.at(0).at("halved_order") + rows[0].at("halving_gains") == "4yes");
  CHECK(rows.at(1).at("halved_order") + rows[1].at("halving_gains") == "2no");
}

TEST_CASE("a halved design takes the rings that its new place needs") {
  // The centre moves from (−1/3, −1/3) to (1/3, 1/3), a node on a side, where one ring gives a lower order.
  const Scratch scratch;
  const std::string cell = scratch.write("cell.toml", R"(periods = [[2, 0], [0, 2]]
    vertices = [[-1, -1], [1, -1], [1, 1], [-1, 1], ["-1/3", "-1/3"]]
    elements = [[1, 2, 5], [2, 3, 5], [3, 4, 5], [4, 1, 5]])");
  const std::string flags = "stencil --degree 2 --at -1/3,-1/3 --cell " + cell;
  CHECK(run_csv(flags).at(0).at("halved_order") == "4");
  CHECK(std::stoi(run_csv(flags + " --rings 1").at(0).at("halved_order")) < 4);
  CHECK(run_csv("stencil --pattern regular --degree 2 --at 1/3,0").at(0).at("halved_order").empty());
}

TEST_CASE("a design that does not exist is none, in every form") {
  const std::string flags = "stencil --pattern regular --degree 2 --at 1/3,-1/3 --rings 1 --order 3";
  CHECK(run_csv(flags).at(0).at("order") == "none");
  CHECK(run_csv(flags + " --weights").at(0).at("order") == "none");
  CHECK(has(run(flags).err, "it is proved that no weights"));
  CHECK(has(run(flags + " --format c").out, "There is no such stencil"));
  CHECK(!has(run(flags + " --format numpy").out, "np.array"));
  CHECK(has(run(flags + " --format tikz").out, "none"));
  CHECK(run_csv("stencil --pattern regular --degree 2 --order 5").at(0).at("order") == "none");
}

TEST_CASE("the expansion's commands say what their results rest on") {
  for (const std::string command : {"expand", "stencil", "effectivity"}) {
    const std::string notes = run(command + " --pattern regular --degree 1").err;
    for (const char* part : {"constant operator", "exactly integrated load", "projected in L²"})
      CHECK_MESSAGE(has(notes, part), command);
    CHECK(has(run(command + " --pattern regular --degree 1 --coefficients 10,3,1 --format json").out,
              "coefficients 10,3,1"));
  }
  const auto says = [](const std::string& arguments, const std::string& part) {
    return has(run(arguments).err, part);
  };
  CHECK(says("stencil --pattern regular --degree 2", "some stencils pass 2n"));
  CHECK(!says("stencil --pattern regular --degree 3", "some stencils pass 2n"));
  CHECK(says("stencil --pattern equilateral --degree 1", "before its scale (1, sqrt(3))"));
  CHECK(says("stencil --pattern regular --degree 1 --at 0.3333,0", "exactly as typed"));
  CHECK(says("stencil --pattern chevron --degree 3 --equation laplace --method spr --quantity dy --digits 4",
             "rounds to 0 is not zero"));
  CHECK(!says("stencil --pattern regular --degree 1 --at 0.125,0", "exactly as typed"));
  CHECK(says("stencil --pattern regular --degree 2 --method element --quantity value", "obtuse angle"));
  CHECK(says("stencil --pattern regular --degree 2 --quantity value", "not the least error"));
  CHECK(has(run("stencil --pattern union-jack --degree 3 --method average --at nodes --format tikz").out,
            "first 24 of 36"));
  CHECK(says("effectivity --pattern square-tensor --degree 2 --method average", "sees no error at all"));
  CHECK(says("effectivity --pattern regular --degree 1 --stretch 16", "plain PPR"));
  CHECK(!says("effectivity --pattern regular --degree 1", "plain PPR"));
}

TEST_CASE("weights as C give the slope of a quadratic") {
  const Scratch scratch;
  scratch.write("use.c", R"(#include <stdio.h>
    #include "weights.h"
    int main(void) {
      double sum = 0;
      for (int k = 0; k < chevron_poisson_2_dy_design_2_count; ++k) {
        const double* row = chevron_poisson_2_dy_design_2[k];
        sum += row[2] * (5 + 3 * row[1] + row[0] * row[1] + row[1] * row[1]);
      }
      return printf("%.12f", sum) < 0;
    })");
  const Outcome outcome =
      shell("cd " + scratch.path() +
            " && superconv stencil --pattern chevron --degree 2 --quantity dy --output weights.h"
            " && cc -Wall -Werror -Wno-unused use.c && ./a.out");
  CHECK_MESSAGE(outcome.out == "3.000000000000", outcome.err);
}

TEST_CASE("the expansion reaches C++") {
  const Case choice{.pattern = "regular", .equation = ""};
  const Expansions symbol = find_expansions(choice, {"symbol", 1, 3});
  CHECK(symbol.equation == "poisson");
  CHECK(symbol.symbol.at(0).modified.fraction + " " + symbol.symbol[0].modified.decimal == "-1/3 -0.333");
  CHECK(has(render(find_expansions(choice), "maple"), "psi_2_0_T1 := 1/2*x^2-1/6:"));
  const PointStencil average = find_stencils(choice, {{"average"}, true}).stencils.at(0);
  CHECK(average.order == 2);
  CHECK(average.weights.at(0).fraction == "-1/12");
  CHECK(average.weights[0].offset_x == -2);
  CHECK(find_effectivities(choice).ranges.at(2).least.value == 1);
  CHECK(has(refusal([&] { find_stencils(choice, {{.rings = 0}}); }), "--rings"));
  CHECK(has(refusal([&] { find_expansions(choice, {.terms = 9}); }), "--terms"));
  CHECK(has(refusal([] { find_effectivities({.pattern = "regular", .family = "hermite"}); }), "Lagrange"));
}

TEST_CASE("the expansion's commands refuse bad input, and what is past a limit") {
  const std::string usual = " --pattern regular --degree 2 ";
  for (const std::string command : {"expand", "stencil", "effectivity"}) {
    check_refused(command + " --pattern regular --degree 1..13", "from 1 to 12");
    check_refused(command + " --pattern kuhn --degree 1", "plane mesh");
    check_refused(command + usual + "--equation navier", "laplace or poisson");
    check_refused(command + usual + "--coefficients 1,2,1", "positive definite");
  }
  check_refused("expand" + usual + "--terms 9", "from 1 to 8");
  check_refused("expand" + usual + "--show symbol --format c", "format");
  check_refused("stencil" + usual + "--rings 5", "from 1 to 4");
  check_refused("stencil --pattern criss-cross --degree 1..12 --rings 4", "limit of 5000");
  check_refused("stencil" + usual + "--at 1e50,0", "limit of 40");
  check_refused("stencil" + usual + "--at 1", "such as 1/3,-1/3");
  check_refused("stencil" + usual + "--method element --at -1,1", "Use --element T2");
  check_refused("stencil" + usual + "--method element --at 7,1/2", "--at 1,1/2 --element T1");
  check_refused("stencil" + usual + "--method ppr --quantity value", "no value");
  check_refused("stencil" + usual + "--method ppr --rings 2", "choose a design");
  check_refused("stencil" + usual + "--element T2", "--method element");
  check_refused("effectivity" + usual + "--method design", "average, spr, ppr");
  check_refused("effectivity" + usual + "--stretch 0", "positive");
}

}  // namespace
}  // namespace superconv::testing
