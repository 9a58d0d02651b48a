/// The interior penalty and upwind methods, and the interval.

#include <fmt/format.h>

#include <cmath>

#include "element/side_terms.hpp"
#include "exact/coefficient_table.hpp"
#include "harness/expected.hpp"
#include "harness/random_cells.hpp"
#include "periodic/stable_penalty.hpp"
#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv::testing {
namespace {

/// The one error function of the interval, on [0, 1].
Multivariate line_error(const char* family, int degree, Equation equation, const Material& material) {
  const Discretisation scheme =
      discretise(interval_cell(), degree, equation, material, {}, find_family(family));
  return Superconvergence(scheme, equation).functions().local_field(0, 0)[0];
}

bool are_parallel(const Multivariate& a, const Multivariate& b) {
  return !a.is_zero() && rank_of({a, b}) == 1;
}

TEST_CASE("discontinuous elements agree with the independent computation") {
  CHECK(compare_with("discontinuous.csv") == 130);
}

TEST_CASE("the upwind method gains at Radau's points, with the end where the wind leaves") {
  for (int n = 1; n <= 12; ++n) {
    for (const int wind : {1, -3}) {
      CHECK(are_parallel(line_error("upwind", n, Equation::advection, {.wind = {{wind}}}),
                         shifted_legendre(n + 1) - shifted_legendre(n) * (wind > 0 ? 1 : -1)));
    }
  }
  // On a square the points are the products of those, for any wind from the lower left.
  for (int seed = 0; seed < trials(4); ++seed) {
    Random random(seed);
    const std::vector<CsvRow> rows =
        run_csv(fmt::format("points --pattern square-tensor --family upwind --degree 1 --wind {},{}",
                            random.between(1, 9), random.between(1, 9)));
    std::string points;
    for (const CsvRow& row : rows) points += row.at("x_exact") + " " + row.at("y_exact") + "; ";
    CHECK(points == "-1/3 -1/3; -1/3 1; 1 -1/3; 1 1; ");
  }
}

TEST_CASE("the penalty method's slopes gain at Gauss's points, or at degree 2 where x² = (η − 3)/(3η − 3)") {
  const Multivariate x = xy(1, 0) * 2 - 1;
  for (int seed = 0; seed < trials(20); ++seed) {
    Random random(seed);
    const Rational penalty = 3 + ratio(random.between(1, 500), random.between(1, 20));
    CHECK(
        are_parallel(line_error("sipg", 2, Equation::poisson, {.penalty = Surd{penalty}}).derivative(Axis::x),
                     x * x - Rational((penalty - 3) / (3 * penalty - 3))));
    const int odd = 1 + 2 * (seed % 4);
    CHECK(are_parallel(
        line_error("sipg", odd, Equation::poisson, {.penalty = Surd{penalty + 30}}).derivative(Axis::x),
        shifted_legendre(odd)));
  }
}

TEST_CASE("on any cell the terms on sides are symmetric for the penalty method, and vanish for a constant") {
  for (int seed = 0; seed < trials(5); ++seed) {
    Random random(seed);
    const PeriodicCell cell = random_cell(random);
    const FiniteElement element = discontinuous_element(unit_triangle, 2);
    const CellSpace space = cell_space(element, cell);
    const Form form = penalised_diffusion(cell).form({.tensor = {2, 1, 3}, .penalty = Surd{5}});
    std::map<std::tuple<int, int, Point>, RationalMatrix> blocks;
    std::vector<RationalMatrix> of_constant(cell.element_count(), {IntegerMatrix(6, 1)});
    for (const SideBlock& block : side_blocks(
             space, cell, form, [&](int basis) -> auto& { return space.bases[basis].functions; })) {
      blocks[{block.element, block.neighbour, block.shift}] = block.energies;
      of_constant[block.element] += {block.energies.numerators.columns(0, 1), block.energies.denominator};
    }
    CHECK(blocks.size() == 4 * cell.elements.size());
    for (const auto& [key, block] : blocks) {
      const RationalMatrix& mirror =
          blocks.at({std::get<1>(key), std::get<0>(key), Point{} - std::get<2>(key)});
      CHECK((!block.is_zero() && (block - mirror.transposed()).is_zero()));
    }
    CHECK(stacked(of_constant).is_zero());
  }
}

TEST_CASE("a penalty that is too small is refused, with one that is enough") {
  // On a line the bound is that of the inverse inequality for slopes at both ends, and it is sharp.
  for (int n = 1; n <= 6; ++n) {
    const int bound = n * (n + 1) / 2;
    const std::string command =
        fmt::format("points --pattern interval --family sipg --degree {} --penalty ", n);
    check_refused(command + std::to_string(bound), fmt::format("Use --penalty {} or more", bound + 1));
    CHECK(run(command + std::to_string(bound) + ".001").exit_code == 0);
    const Discretisation scheme = discretise(interval_cell(), n, Equation::poisson,
                                             Material{.penalty = Surd{99}}, {}, find_family("sipg"));
    CHECK(std::abs(sufficient_penalty(scheme) - bound) < 1e-9);
  }
  const std::string flags = " --pattern regular --family sipg --degree 2";
  for (const std::string job : {"points", "best", "basis", "contours --format csv", "study natural"})
    check_refused(job + flags + " --penalty 4", "too small for stability");
  check_refused("points" + flags + " --penalty 0", "too small for stability");
  check_refused("points" + flags + " --penalty -20", "too small for stability");
  check_refused("points" + flags + " --penalty 20 --coefficients 10,0,10", "too small for stability");
  check_refused("points" + flags, "the penalty is missing");
  const std::string uneven =
      "points --family sipg --degree 2 --cell " + source_path("tests/data/inputs/off-centre.toml");
  CHECK(has(run(uneven + " --penalty 8").err, "close to the least"));
  CHECK(!has(run(uneven + " --penalty 11").err, "close to the least"));
}

TEST_CASE("the penalty that a refusal names is taken") {
  for (const std::string flags : {"chevron --degree 1..3", "equilateral --degree 2", "regular --degree 2"}) {
    const std::string points = "points --family sipg --pattern " + flags + " --penalty ";
    for (const char* first : {"1", "'sqrt(2)'"}) {
      const std::string advice = run(points + first).err;
      INFO(flags, ": ", advice);
      const std::size_t start = advice.rfind("--penalty ") + 10;
      CHECK(run(points + advice.substr(start, advice.find_first_of(" .", start) - start)).exit_code == 0);
    }
  }
}

TEST_CASE("a turned cell says that the wind is in its own axes") {
  const std::string turned =
      "points --family upwind --degree 1 --cell " + source_path("tests/data/zones/rotated.toml");
  CHECK(has(run(turned + " --wind 3,1").err, "--wind and --coefficients are in the cell's own axes"));
  check_refused(turned + " --wind 1,0", "The cell is turned");
}

TEST_CASE("a wind along a side is refused, with one that is not") {
  const std::string upwind = "points --family upwind --degree 1 --pattern ";
  for (const std::string wind : {"1,0", "0,-2", "-1,-1"})
    check_refused(upwind + "regular --wind " + wind, "runs along a side of T1");
  check_refused(upwind + "chevron --wind 1,-1", "such as --wind 2,1");
  check_refused(upwind + "regular --wind 0,0", "blows nowhere");
  check_refused(upwind + "interval --wind 0", "blows nowhere");
  check_refused(upwind + "regular --wind 1", "two numbers");
  check_refused("points --pattern regular --degree 1 --wind 2,1", "--wind is for --family upwind");
  check_refused(upwind + "regular --penalty 10", "--penalty is for --family sipg");
}

TEST_CASE("a cell whose scale is a root takes roots in its penalty and wind") {
  const std::string flags = "points --pattern equilateral --degree 2 --family ";
  check_refused(flags + "sipg --penalty 20", "such as --penalty '12*sqrt(3)'");
  CHECK(run_csv(flags + "sipg --penalty 'sqrt(432)'").at(0).at("penalty") == "12*sqrt(3)");
  check_refused(flags + "upwind --wind 2,1", "irrational");
  CHECK(run_csv(flags + "upwind").at(0).at("wind") == "2;sqrt(3)");
}

TEST_CASE("DG names the discontinuous family of the equation") {
  const auto family = [](const std::string& flags) {
    return run_csv("points --pattern interval --degree 1 --family DG " + flags).at(0);
  };
  CHECK(family("--penalty 25/2").at("family") == "sipg");
  CHECK(family("--penalty 12.5").at("penalty") == "25/2");
  CHECK(family("--equation advection").at("family") == "upwind");
  CHECK(family("--wind -1").at("x_exact") == "-1");
}

TEST_CASE("a table carries its penalty and its wind") {
  const Scratch scratch;
  for (const std::string format : {"csv", "json", "latex", "markdown", "table"}) {
    for (const auto& [flags, own] : std::vector<std::pair<std::string, std::string>>{
             {" --pattern regular --degree 2 --equation laplace", " --family sipg --penalty 75/2"},
             {" --pattern equilateral --degree 2 --equation laplace",
              " --family sipg --penalty '12*sqrt(3)'"},
             {" --pattern square-tensor --degree 2 --equation advection", " --family upwind --wind -1,3"},
             {" --pattern interval --degree 2 --equation advection", " --family upwind --wind -1"},
             {" --pattern regular --degree 2 --quantity value", " --family RT"}}) {
      const std::string points = "points --format " + format + flags + own;
      INFO(points);
      const std::string table = scratch.write("t.txt", run(points).out);
      CHECK(run("verify --table " + table + flags).exit_code == 0);
    }
  }
  const std::string flags = " --pattern interval --family sipg --degree 2 --penalty ";
  const std::string bare =
      "verify --table " + scratch.write("t.csv", run("points --select x --format csv" + flags + "10").out);
  CHECK(run(bare + flags + "10").exit_code == 0);
  CHECK(run(bare + flags + "11").exit_code == 1);
}

TEST_CASE("the interval has Lagrange elements, and best points") {
  const std::string columns = " --degree 1..5 --quantity value,dx --select x --format csv";
  const std::string points = run("points --pattern interval" + columns).out;
  CHECK(has(points, "0.5773502691896258"));
  CHECK(points == run("points --pattern spline --continuity 0" + columns).out);
  CHECK(points == run("best --pattern interval" + columns).out);
  // The error x of a slope has the root mean square 1/√3.
  CHECK(run_csv("best --pattern interval --degree 1 --digits 4").at(0).at("worst_ratio") == "1.7321");
  check_refused("points --pattern interval --degree 2 --equation laplace", "on a line");
  check_refused("points --pattern spline --degree 2 --family upwind", "--pattern interval");
  check_refused("points --pattern interval --degree 2 --family spline", "--pattern spline");
}

}  // namespace
}  // namespace superconv::testing
