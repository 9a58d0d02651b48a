#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "harness/support.hpp"
#include "literature/yu_huang/poisson_reference.hpp"
#include "literature/yu_huang/union_jack.hpp"
#include "read/cell_file.hpp"
#include "study/series.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("samples prints the derived points, and Gauss points with their weights") {
  const std::vector<CsvRow> cubic = run_csv("samples --degree 3 --samples ultra --digits 20");
  REQUIRE(cubic.size() == 3);
  CHECK(cubic[0].at("point") == "-0.75811759509721799980");
  CHECK(cubic[1].at("point") == "0.03534240986297767080");
  CHECK(cubic[2].at("point") == "0.78710327021585394333");
  CHECK(cubic[0].at("polynomial") == "35*x^4+140*x^3-30*x^2-84*x+3");

  // With offsets (3 ∓ √3)/6 the weights are 1/4 ± √3/6.
  const std::vector<CsvRow> gauss = run_csv("samples --degree 2 --digits 12");
  CHECK(gauss.at(0).at("offset") == "0.211324865405");
  CHECK(gauss.at(0).at("weight") == "0.538675134595");
  CHECK(gauss.at(1).at("weight") == "-0.038675134595");
}

using Function = double (*)(double, double);

/// Rows x,y,u at the nodes of Q_k on the lines, in a seeded order.
std::string node_rows(int k, const std::vector<double>& x, const std::vector<double>& y, Function u) {
  const auto nodes = [k](const std::vector<double>& lines) {
    std::vector<double> places{lines[0]};
    for (std::size_t cell = 1; cell < lines.size(); ++cell) {
      for (int i = 1; i <= k; ++i)
        places.push_back(lines[cell - 1] + (lines[cell] - lines[cell - 1]) * i / k);
    }
    return places;
  };
  std::vector<std::string> rows;
  for (const double a : nodes(x)) {
    for (const double b : nodes(y)) rows.push_back(fmt::format("{},{},{}\n", a, b, u(a, b)));
  }
  std::ranges::shuffle(rows, std::mt19937(k));
  std::string text;
  for (const std::string& row : rows) text += row;
  return text;
}

double cubic(double x, double y) { return x * x * x + 2 * x * x * y - y * y * y; }

TEST_CASE("recover is exact for one degree more, on an uneven grid in any order") {
  const Scratch scratch;
  const std::string file =
      scratch.write("u.csv", "x,y,u\n" + node_rows(2, {-1, 0, 0.5, 2}, {3, 4, 4.25}, cubic));
  const std::vector<CsvRow> rows = run_csv("recover --degree 2 " + file);
  REQUIRE(rows.size() == 2);
  for (const CsvRow& row : rows) {
    const double x = std::stod(row.at("x"));
    CHECK(row.at("y") == "4");
    CHECK(std::stod(row.at("dudx")) == doctest::Approx(3 * x * x + 16 * x).epsilon(1e-11));
    CHECK(std::stod(row.at("dudy")) == doctest::Approx(2 * x * x - 48).epsilon(1e-11));
  }
  // The quadratic interpolant of x³ on a cell of width h has a slope that is h²/2 off at its ends.
  CHECK(std::stod(rows[0].at("estimate")) == doctest::Approx(0.125));
  CHECK(std::stod(rows[1].at("estimate")) == doctest::Approx(1.125));
}

TEST_CASE("recover warns of an uneven grid for the ultra samples alone") {
  const Scratch scratch;
  const std::string uneven = scratch.write("uneven", node_rows(3, {0, 1, 2, 4}, {0, 1, 2}, cubic));
  const std::string even = scratch.write("even", node_rows(3, {0, 0.1, 0.2}, {0, 1, 2}, cubic));
  CHECK(has(run("recover --degree 3 --samples ultra " + uneven).err, "first at x = 2,"));
  CHECK(!has(run("recover --degree 3 " + uneven).err, "uniform"));
  const Outcome quiet = run("recover --degree 3 --samples ultra " + even);
  CHECK(quiet.exit_code == 0);
  CHECK(!has(quiet.err, "uniform"));
}

TEST_CASE("recover names the place where the nodes are no grid of the degree") {
  const Scratch scratch;
  const auto refused = [&](const std::string& rows, int degree, const std::string& part) {
    check_refused(fmt::format("recover --degree {} {}", degree, scratch.write("u", rows)), part);
  };
  const std::string rows = "\n" + node_rows(1, {0, 1, 2, 4, 5}, {0, 1, 2, 3, 4}, cubic);
  const std::string node = "\n1,1,2";
  refused(std::string(rows).erase(rows.find(node), node.size()), 1, "none at (1, 1)");
  refused(rows + "1,1,7\n", 1, "(1, 1) has two values");
  refused(rows + "1.5,0.5,0\n", 1, "(1.5, 0.5) is off the lines");
  refused(rows, 2, "has one at x = 4, not at 3.5");
  refused(rows, 3, "5 values of x");
}

TEST_CASE("the Union Jack solution, g2 and W4 at the centre") {
  const ModelProblem problem({bubble_solution});
  const NodeValues<double> boundary = NodeValues<double>(16, (0 - problem.source) / 12).on_s1();
  CHECK(std::abs(solve_on_union_jack(builtin_pattern("union-jack"), {}, problem.source,
                                     NodeValues<double>(16))(8, 8) -
                 0.279796247190) < 1e-11);
  CHECK(std::abs(extension_by_solve(builtin_pattern("union-jack"), boundary)(8, 8) + 0.220070025202) < 1e-11);
  CHECK(std::abs(extension_by_separation(boundary)(8, 8) + 0.220070025202) < 1e-11);

  const Formula mixed = problem.solution.derivative(Axis::x, 2).derivative(Axis::y, 2);
  const GridFunction<double> w4 = poisson_reference(Operator().apply(problem.source) / 24 - mixed / 6);
  CHECK(std::abs(w4.row({w4.x.probe(0.5)}, w4.y.probe(0.5))[0].value + 0.299663649) < 1e-8);
}

TEST_CASE("separation of variables stays right where formula (14) overflows") {
  // The five-point stencil is exact for cubics.
  const NodeValues<double> harmonic(256, Formula::parse("u", "x^3-3*x*y^2+x*y+1"));
  CHECK(largest(combined(extension_by_separation(harmonic).values, -1, harmonic.values)) < 1e-11);
}

}  // namespace
}  // namespace superconv::testing
