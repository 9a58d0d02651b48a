#include <algorithm>
#include <cmath>

#include "harness/support.hpp"
#include "periodic/contour_map.hpp"
#include "read/cell_file.hpp"
#include "zeros/contour_graph.hpp"

namespace superconv::testing {
namespace {

using Paths = std::vector<Polyline>;

double distance(Position point, const Paths& paths) {
  double least = INFINITY;
  for (const Polyline& path : paths) {
    for (int k = 0; k < path.size(); ++k)
      least = std::min(least, distance_to_segment(point, path[k], path[std::max(k - 1, 0)]));
  }
  return least;
}

Position position(const ExactPoint& point) {
  const BallPoint box = point.enclose(60);
  return {box.x.approximation(), box.y.approximation()};
}

/// Whether the exact zero set comes within the distance. Most points pass by a change of sign.
bool near_zero_set(const IntegerPolynomial& p, Position point, double reach) {
  const auto sign_at = [&](double dx, double dy) {
    return evaluate(p, Ball(from_double(point.x + dx), 256), Ball(from_double(point.y + dy), 256)).sign();
  };
  if (sign_at(-reach, 0) != sign_at(reach, 0) || sign_at(0, -reach) != sign_at(0, reach)) return true;
  const auto grid = [](double value) {
    return cln::round1(from_double(value) * power(2, 30)) / power(2, 30);
  };
  return !common_zeros({p}, box(grid(point.x - reach), grid(point.x + reach), grid(point.y - reach),
                                grid(point.y + reach)))
              .empty();
}

/// Exact zeros on a sheaf of lines across the region, and those where the curve turns. Every loop has one of
/// the latter.
std::vector<Position> true_zeros(const IntegerPolynomial& p, const Polygon& region) {
  std::vector<Position> zeros;
  for (int k = 0; k < 3; ++k) {
    for (int step = 0; step < 7; ++step) {
      const Point foot = region[k] + ratio(step, 7) * (region[(k + 1) % 3] - region[k]);
      for (const ExactPoint& zero : zeros_between({p}, foot, region[(k + 2) % 3]))
        zeros.push_back(position(zero));
    }
  }
  for (const IsolatedZero& turn :
       common_zeros({p, 7 * p.derivative(Axis::x) + 3 * p.derivative(Axis::y)}, region).points)
    zeros.push_back(position(turn.point));
  return zeros;
}

/// The number of true zeros far from the paths, and of points of the paths far from every zero.
int faults(const IntegerPolynomial& p, const Polygon& region, const Paths& paths, double tolerance) {
  int count = 0;
  for (const Position zero : true_zeros(p, region)) count += distance(zero, paths) > tolerance;
  for (const Polyline& path : paths) {
    for (int k = 0; k < path.size(); ++k) {
      const Position before = path[std::max(k - 1, 0)];
      count += !near_zero_set(p, path[k], tolerance);
      count += !near_zero_set(p, {(before.x + path[k].x) / 2, (before.y + path[k].y) / 2}, tolerance);
    }
  }
  return count;
}

Paths traced(const std::string& polynomial, double tolerance) {
  return trace_contours(primitive(parse_polynomial("curve", polynomial)), box(-1, 1, -1, 1), tolerance);
}

int ends_at(const Paths& paths, Position point) {
  int count = 0;
  for (const Polyline& path : paths) {
    for (const Position end : {path.front(), path.back()})
      count += std::hypot(end.x - point.x, end.y - point.y) < 1e-9;
  }
  return count;
}

TEST_CASE("contours keep the tolerance, lose no loop and pass through the points, to degree 12") {
  const double tolerance = 1e-3;
  const std::vector<std::string> patterns{"regular", "criss-cross", "chevron", "union-jack"};
  for (int turn = 0; turn < 24; ++turn) {
    const int degree = 1 + turn / 2;
    const Quantity quantity = scalar_quantity(turn % 2 == 0 ? "value" : "dx");
    const PeriodicCell cell = builtin_pattern(patterns[(turn + turn / 4) % 4]);
    INFO(cell.name, " ", degree, " ", quantity.name());
    const Superconvergence problem({cell, degree}, degree == 3 ? Equation::poisson : Equation::laplace);
    const ContourMap map = contour_map(problem, quantity, {0}, Frame::cell, tolerance);
    CHECK(map.points.size() == problem.zeros(quantity, 0).points.size());
    for (const ContourMap::Curves& curves : map.curves) {
      const Polynomial psi = problem.functions()[curves.function][0];
      const IntegerPolynomial p = primitive(quantity.kind == "dx" ? psi.derivative(Axis::x) : psi);
      if (p.is_zero()) continue;
      CHECK(faults(p, cell.corners(0), curves.paths, tolerance) == 0);
      for (const Position point : map.points) CHECK(distance(point, curves.paths) < 1e-11);
    }
  }
}

TEST_CASE("the check of contours notices a lost and a moved curve") {
  const Polygon region{{-1, -1}, {1, -1}, {0, 1}};
  const IntegerPolynomial p = primitive(parse_polynomial("curve", "(x^2+y^2-1/10^6)*(2*y+1+x^2)"));
  Paths paths = trace_contours(p, region, 1e-5);
  REQUIRE(paths.size() == 2);
  CHECK(faults(p, region, paths, 1e-5) == 0);
  CHECK(faults(p, region, {paths[0]}, 1e-5) > 0);
  CHECK(faults(p, region, {paths[1]}, 1e-5) > 0);
  paths[0][1].y += 1e-4;
  CHECK(faults(p, region, paths, 1e-5) > 0);
}

TEST_CASE("contours hold tiny loops, lone zeros, crossings and edges") {
  CHECK(distance({1.0 / 3, 0.2}, traced("((x-1/3)^2+(y-1/5)^2)*(3+x)-1/10^24", 1e-3)) < 1e-3);
  CHECK(distance({1.0 / 3, 0}, traced("y^2-(x-1/3)^2*(x-1/2)", 1e-3)) < 1e-3);
  CHECK(traced("x^2+y^2+1/10^30", 1e-3).empty());
  CHECK(ends_at(traced("(y-1/7)^2-(x-1/3)^2*(x+3)", 1e-3), {1.0 / 3, 1.0 / 7}) == 4);
  CHECK(ends_at(traced("(y-x^3)*(3*y+3*x^3-2/9)", 1e-3), {1.0 / 3, 1.0 / 27}) == 4);
  CHECK(distance({0.123, -1}, traced("(y+1)^2*(x^2+y^2-1/4)", 1e-3)) < 1e-12);
  const Paths circle = traced("x^2+y^2-1/4", 1e-7);
  REQUIRE(circle.size() == 1);
  CHECK(circle[0].front() == circle[0].back());
  for (int step = 0; step < 629; ++step)
    CHECK(distance({std::cos(step / 100.0) / 2, std::sin(step / 100.0) / 2}, circle) <= 1e-7);
}

TEST_CASE("contours writes each format that its extension names") {
  const Scratch scratch;
  const std::map<std::string, std::string> marks{{"svg", "<svg"},
                                                 {"pdf", "%PDF"},
                                                 {"png", "PNG"},
                                                 {"tex", "\\begin{tikzpicture}"},
                                                 {"vtp", "<PolyData>"},
                                                 {"json", "\"path\""},
                                                 {"csv", "function,element,path,x,y"}};
  for (const auto& mark : marks) {
    const std::string path = scratch.path("figure." + mark.first);
    CHECK(run("contours --pattern chevron --degree 2,3 --element all --output " + path).exit_code == 0);
    CHECK(has(file_text(path), mark.second));
  }
  // For n = 1, ∂ψ/∂x is 2x for the real part and 2(y + 1) for the imaginary part.
  const auto rows = run_csv("contours --pattern regular --degree 1");
  CHECK(rows.size() >= 4);
  for (const CsvRow& row : rows)
    CHECK((row.at("function") == "Re" ? std::stod(row.at("x")) == 0 : std::stod(row.at("y")) == -1));
  check_refused("contours --pattern regular --degree 2 --tolerance 1e-30", "--tolerance");
}

}  // namespace
}  // namespace superconv::testing
