/// Cells that are tiny, huge, stretched or far from the origin, against the unit cell.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "harness/random.hpp"
#include "harness/support.hpp"
#include "zeros/contour_graph.hpp"
#include "zeros/coordinate.hpp"

namespace superconv::testing {
namespace {

/// The regular pattern on a box, printed with each axis multiplied by `scale`.
std::string cell_option(const Scratch& scratch, const Point& corner, const Point& size,
                        const Point& scale = {1, 1}) {
  const auto pair = [](const Point& p) {
    return fmt::format(R"(["{}", "{}"])", to_string(p.x), to_string(p.y));
  };
  const Polygon c = box(corner.x, corner.x + size.x, corner.y, corner.y + size.y);
  return " --cell " +
         scratch.write("cell.toml", fmt::format("periods = [{}, {}]\nvertices = [{}, {}, {}, {}]\nelements = "
                                                "[[1, 2, 3], [1, 3, 4]]\nscale = {}\n",
                                                pair({size.x, 0}), pair({0, size.y}), pair(c[0]), pair(c[1]),
                                                pair(c[2]), pair(c[3]), pair(scale)));
}

Point printed_point(const CsvRow& row) {
  return {parse_number(row.at("x"))->value, parse_number(row.at("y"))->value};
}

/// The paths of each function, taken back from the square with this corner and side to the unit square.
using NamedPaths = std::map<std::string, std::map<std::string, Polyline>>;

NamedPaths unit_contours(const std::string& cell, const Point& corner, const Rational& side) {
  NamedPaths paths;
  for (const CsvRow& row : run_csv("contours --degree 4 --quantity value" + cell)) {
    const Point at = 1 / side * (printed_point(row) - corner);
    paths[row.at("function")][row.at("path")].push_back({to_double(at.x), to_double(at.y)});
  }
  return paths;
}

/// The furthest that a vertex of the first lies from the same function's paths in the second.
double furthest_vertex(const NamedPaths& from, const NamedPaths& to) {
  double furthest = 0;
  for (const auto& [function, paths] : from) {
    for (const auto& path : paths) {
      for (const Position vertex : path.second) {
        double least = INFINITY;
        for (const auto& [name, other] : to.at(function)) {
          for (int k = 0; k < other.size(); ++k)
            least = std::min(least, distance_to_segment(vertex, other[k], other[std::max(k - 1, 0)]));
        }
        furthest = std::max(furthest, least);
      }
    }
  }
  return furthest;
}

TEST_CASE("a square cell of any size and place has the unit cell's contours and points") {
  const Scratch scratch;
  const std::string unit_cell = cell_option(scratch, {0, 0}, {1, 1});
  const NamedPaths unit = unit_contours(unit_cell + " --tolerance 1e-6", {0, 0}, 1);
  const std::string points = "points --degree 3 --quantity dy";
  const std::vector<CsvRow> unit_points = run_csv(points + " --digits 60" + unit_cell);
  REQUIRE(unit_points.size() > 3);
  for (int seed = 0; seed < trials(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int exponent = seed == 0 ? -170 : seed == 1 ? 260 : seed == 2 ? 0 : random.between(-270, 285);
    const Rational side = power(10, exponent);
    const Point corner = side * power(10, seed < 3 ? 0 : random.between(0, 10)) * random.point(3);
    // Before its scale the cell may be very thin, and beyond the range of doubles.
    const auto factor = [&] { return power(10, random.one_in(3) ? 0 : random.between(-300, 300)); };
    const Point scale = seed == 0   ? Point{1, 1}
                        : seed == 2 ? Point{power(10, 60), 1}
                                    : Point{factor(), factor()};
    const std::string cell = cell_option(scratch, {corner.x / scale.x, corner.y / scale.y},
                                         {side / scale.x, side / scale.y}, scale);
    const NamedPaths paths = unit_contours(cell, corner, side);
    CHECK(furthest_vertex(paths, unit) < 1.01 / 4000);
    CHECK(furthest_vertex(unit, paths) < 1.01 / 4000);

    const std::vector<CsvRow> rows =
        run_csv(fmt::format("{} --digits {}{}", points, std::max(50 - exponent, 1), cell));
    REQUIRE(rows.size() == unit_points.size());
    for (int k = 0; k < rows.size(); ++k) {
      const Point gap = 1 / side * (printed_point(rows[k]) - corner) - printed_point(unit_points[k]);
      CHECK(dot(gap, gap) < power(10, -98));
    }
  }
}

TEST_CASE("figures of far cells have short ticks, and cells beyond doubles are refused") {
  const Scratch scratch;
  const auto figure = [&](const Point& corner, const Point& size) {
    const Outcome outcome = run("contours --degree 3 --format tikz" + cell_option(scratch, corner, size));
    CHECK(outcome.exit_code == 0);
    CHECK(!has(outcome.out, "nan"));
    return outcome.out;
  };
  const auto square = [](int exponent) { return power(10, exponent) * Point{1, 1}; };
  const auto lines = [](const std::string& text) { return std::ranges::count(text, '\n'); };
  const std::string unit = figure({0, 0}, square(0));
  for (const auto& [text, title] : {std::pair{figure({0, 0}, square(-170)), "/ 1e-170"},
                                    std::pair{figure({0, 0}, square(260)), "/ 1e+260"},
                                    std::pair{figure(square(9), square(0)), " 1000000000"}}) {
    CHECK(has(text, title));
    CHECK(lines(text) == lines(unit));
  }
  figure({0, 0}, {power(10, -60), 1});
  for (const auto& [corner, size] :
       {std::pair{Point{0, 0}, square(400)}, std::pair{Point{0, 0}, square(-400)},
        std::pair{square(25), square(0)}}) {
    const std::string command = "contours --degree 3" + cell_option(scratch, corner, size);
    check_refused(command, "--frame unit");
    CHECK(run(command + " --frame unit").exit_code == 0);
  }
}

TEST_CASE("the double of a coordinate is the nearest, however small") {
  const ExactPoint root({0, 0}, {power(2, -700), 1}, real_roots(Univariate({-2, 0, 1}), 0, 2).at(0));
  CHECK(Coordinate{root}.nearest_double() == std::ldexp(std::sqrt(2.0), -700));
  // The tie between 1 and the next double goes to the even one.
  const Rational tie = 1 + power(2, -53);
  CHECK(Coordinate{ExactPoint(Point{tie, 0})}.nearest_double() == 1);
  CHECK(Coordinate{ExactPoint(Point{tie + power(3, -300), 0})}.nearest_double() == 1 + 0x1p-52);
}

TEST_CASE("coefficients that many primes divide are solved") {
  Integer product = 1;
  mp_limb_t prime = UWORD(1) << 58;
  for (int k = 0; k < 12; ++k) product *= static_cast<long>(prime = n_nextprime(prime, 0));
  // In u = x^2 - y^2 / P and u = x y, the error's slope in x is zero at the middle of the side along x.
  const auto rows = run_csv("points --pattern regular --degree 1 --coefficients 1,0," + product.text());
  REQUIRE(rows.size() == 1);
  CHECK(printed_point(rows[0]) == Point{0, -1});
  CHECK(run("points --pattern regular --degree 3 --coefficients 1,0," + product.text()).exit_code == 0);
}

}  // namespace
}  // namespace superconv::testing
