/// The points of a user's mesh, against closed forms.

#include <algorithm>
#include <set>

#include "harness/support.hpp"
#include "read/cell_file.hpp"
#include "superconv/observer.hpp"
#include "superconv/points.hpp"
#include "zones/real_map.hpp"
#include "zones/tiled_mesh.hpp"

namespace superconv::testing {
namespace {

using zones::operator+;
using zones::operator-;
using zones::operator*;

Vector3 place_of(const LocatedPoint& point) { return {point.x, point.y, point.z}; }
Vector3 direction_of(const LocatedPoint& point) {
  return {point.direction_x, point.direction_y, point.direction_z};
}

int rows_near(const LocatedPoints& located, const Vector3& place, const Vector3& direction, double reach) {
  return static_cast<int>(std::ranges::count_if(located.points, [&](const LocatedPoint& point) {
    return zones::length(place_of(point) - place) < reach &&
           zones::length(zones::cross(direction_of(point), zones::unit(direction))) < 100 * reach;
  }));
}

/// Each edge of each simplex has one row at each of its two Gauss points, and there is no other.
void check_gauss_points_of_edges(const BlockMesh& block, int corners, const LocatedPoints& located,
                                 double reach) {
  std::set<std::pair<Vector3, Vector3>> edges;
  for (int cell = 0; cell < block.cell_count(); ++cell) {
    for (int pair = 0; pair < corners * corners; ++pair) {
      const Vector3 a = block.point(block.offsets[cell] + pair / corners),
                    b = block.point(block.offsets[cell] + pair % corners);
      if (a < b) edges.emplace(a, b);
    }
  }
  CHECK(located.points.size() == 2 * edges.size());
  int found_once = 0;
  for (const auto& [a, b] : edges) {
    for (const double sign : {-1, 1})
      found_once +=
          rows_near(located, a + (0.5 + sign / std::sqrt(12.0)) * (b - a), b - a, reach) == 1 ? 1 : 0;
  }
  CHECK(found_once == 2 * edges.size());
}

TEST_CASE("quadratic simplices are superconvergent along each edge at its Gauss points") {
  for (const std::string name : {"regular", "kuhn"}) {
    for (const bool is_single : {false, true}) {
      Random random(is_single ? 1 : 2);
      const PeriodicCell cell = builtin_pattern(name);
      BlockMesh block = tiled(cell, {3, 4, 3}, 1, &random);
      scramble(block, cell.dimension(), random);
      if (is_single) round_to_single(block);
      check_gauss_points_of_edges(block, cell.dimension() + 1, locate_points(block.arrays(), {.degree = 2}),
                                  1e-6);
    }
  }
}

TEST_CASE("a point between two zones is listed once") {
  BlockMesh block = tiled(builtin_pattern("regular"), {8, 4});
  block.move([](const Vector3& x) -> Vector3 { return {x[0], x[1] + std::max(x[0] - 7, 0.0) / 3, 0}; });
  turn(block, 1);
  const LocatedPoints located = locate_points(block.arrays(), {.degree = 2});
  REQUIRE(located.zones.size() == 2);
  check_gauss_points_of_edges(block, 3, located, 1e-12);
  CHECK(*located.zones[0].points + *located.zones[1].points == located.points.size());
}

TEST_CASE("the Gauss lines of parallelograms and planes of bricks are sampled at Gauss points") {
  for (const std::string name : {"square-tensor", "cube-tensor"}) {
    const PeriodicCell cell = builtin_pattern(name);
    const BlockMesh block = tiled(cell, {3, 3, 3});
    const LocatedPoints located = locate_points(block.arrays(), {.degree = 3});
    CHECK(located.points.size() == block.cell_count() * cell.dimension() * (cell.dimension() == 2 ? 9 : 27));
    CHECK(std::ranges::all_of(located.points, [&](const LocatedPoint& point) {
      return std::ranges::all_of(place_of(point) - block.centre(point.cell),
                                 [](double x) { return std::abs(x * (x * x - 0.6)) < 1e-13; });
    }));
    CHECK(has_note(located, "sampled at Gauss points"));
  }
}

TEST_CASE("the value at a point is that of the solution, in any cell, degree and plane") {
  for (const auto& [name, degree] : {std::pair{"criss-cross", 3},
                                     {"union-jack", 2},
                                     {"square-tensor", 2},
                                     {"kuhn", 2},
                                     {"prism", 2},
                                     {"cube-tensor", 1}}) {
    Random random(degree);
    BlockMesh block = tiled(builtin_pattern(name), {3, 3, 3}, degree, &random);
    scramble(block, 3, random);
    const RidgeSum exact(degree, 1);
    block.interpolate({exact});
    const LocatedPoints located =
        locate_points(block.arrays(), {.quantity = "sides,value", .equation = "laplace"});
    std::array<int, 2> counts{};
    double worst = 0;
    for (const LocatedPoint& point : located.points) {
      double wanted = point.quantity == 1 ? exact(place_of(point)) : 0;
      for (int a = 0; a < 3; ++a) wanted += direction_of(point)[a] * exact.derivative(place_of(point), {a});
      worst = std::max(worst, std::abs(point.value - wanted) / (1 + std::abs(wanted)));
      ++counts.at(point.quantity);
    }
    const std::string label = name;
    CHECK_MESSAGE(worst < 1e-11, label);
    CHECK(std::min(counts[0], counts[1]) > 0);
  }
}

TEST_CASE("the gradient in the plane of x and z is along those axes") {
  BlockMesh block = tiled(builtin_pattern("square-tensor"), {3, 4});
  block.move([](const Vector3& x) -> Vector3 { return {x[0], 5, x[1]}; });
  const LocatedPoints located = locate_points(block.arrays(), {.quantity = "grad", .degree = 1});
  CHECK(rows_near(located, {2, 5, 2}, {1, 0, 0}, 1e-13) == 1);
  CHECK(rows_near(located, {2, 5, 2}, {0, 0, 1}, 1e-13) == 1);
}

TEST_CASE("the depth counts the layers to the border") {
  const LocatedPoints located =
      locate_points(tiled(builtin_pattern("regular"), {9, 7}).arrays(), {.degree = 2});
  CHECK(std::ranges::all_of(located.points, [](const LocatedPoint& point) {
    return point.depth ==
           static_cast<int>(std::min({point.x + 1, 17 - point.x, point.y + 1, 13 - point.y}) / 2 + 1e-9);
  }));
  CHECK(std::ranges::max(located.points, {}, &LocatedPoint::depth).depth == 3);
}

TEST_CASE("an operator and a direction in the mesh's axes give the points of the same cell as typed") {
  // The turn by the angle of (3, 4) takes the tensor 2,1/2,1 and the direction 1,0 to those below.
  BlockMesh block = tiled(builtin_pattern("chevron"), {3, 3});
  turn(block, std::atan2(4, 3));
  const LocatedPoints located = locate_points(block.arrays(), {.quantity = "along",
                                                               .direction = "3,4",
                                                               .equation = "laplace",
                                                               .coefficients = "0.88,0.34,2.12",
                                                               .degree = 2});
  std::set<std::pair<std::string, std::string>> distinct;
  for (const auto& set : superconvergent_sets(
           {.pattern = "chevron", .degree = 2, .element = "all", .coefficients = "2,1/2,1"})) {
    for (const SuperconvergentPoint& point : set.points) {
      const double x = point.x.value + 2, y = point.y.value + 1;
      CHECK(rows_near(located, {0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y, 0}, {3, 4, 0}, 1e-12) == 1);
      distinct.emplace(point.x.decimal, point.y.decimal);
    }
  }
  CHECK(distinct.size() > 3);
}

TEST_CASE("an axis that follows no side has no points, and a rounded side is taken as that side") {
  BlockMesh block = tiled(builtin_pattern("regular"), {4, 4});
  turn(block, 0.5);
  const LocatedPoints across = locate_points(block.arrays(), {.quantity = "dx", .degree = 2});
  CHECK(across.points.empty());
  CHECK(has_note(across, "--quantity sides"));
  const LocatedPoints both = locate_points(block.arrays(), {.quantity = "dy,sides", .degree = 1});
  CHECK(has_note(both, "no point for dy"));
  CHECK_FALSE(has_note(both, "no point for sides"));
  const LocatedPoints along =
      locate_points(block.arrays(), {.quantity = "along", .direction = "-0.878,-0.479", .degree = 2});
  REQUIRE(along.points.size() == 2 * 4 * 5);
  CHECK(along.points[0].direction_x == doctest::Approx(-std::cos(0.5)).epsilon(1e-13));
}

TEST_CASE("linear elements gain nothing in their values, and a warning says so") {
  const BlockMesh block = tiled(builtin_pattern("regular"), {3, 3});
  CHECK(has_note(locate_points(block.arrays(), {.quantity = "value", .equation = "laplace", .degree = 1}),
                 "Warning: no gain"));
  CHECK_FALSE(has_note(locate_points(block.arrays(), {.quantity = "value", .degree = 2}), "Warning"));
}

TEST_CASE("a turned cell has its rational metric, and an own cell its rational vertices") {
  PeriodicCell cell = builtin_pattern("criss-cross");
  cell.vertices[2] = {ratio(1, 5), ratio(-1, 3)};
  BlockMesh block = tiled(cell, {5, 5});
  block.move([](const Vector3& x) -> Vector3 { return {x[0], std::sqrt(3.0) * x[1], 0}; });
  turn(block, 0.3);
  round_to_single(block);
  const MeshZone zone = locate_points(block.arrays(), {.degree = 1}).zones.at(0);
  CHECK(zone.pattern == "own");
  CHECK(zone.metric == "1,0,3");
  CHECK(zone.measured_metric[2] == doctest::Approx(3).epsilon(1e-6));
  CHECK(has(zone.vertices, "/5, "));
  CHECK(has(zone.vertices, "/3)"));
}

TEST_CASE("zones of one shape are solved once, and those past the limit are named") {
  BlockMesh block;
  for (int k = 0; k < 6; ++k) block.add(5, 3, {4 + k, 4, 1}, 1 + k / 7.0, {100.0 * k, 0, 0});
  // The first three stay square, and each of the others has a shear of its own.
  block.move([](const Vector3& x) -> Vector3 {
    return {x[0] + x[1] * std::max(std::floor(x[0] / 100) - 2, 0.0) / 9, x[1], 0};
  });
  std::set<std::string> lines;
  const Observer observer([&](const std::string& line) { lines.insert(line); });
  CHECK_FALSE(has_note(locate_points(block.arrays(), {.degree = 1}), "--shapes"));
  CHECK(lines.contains("3 of 4 shapes of zones solved"));
  const LocatedPoints cut = locate_points(block.arrays(), {.degree = 1, .shapes = 2});
  CHECK(has_note(cut, "Warning: 4 of the 6 zones"));
  CHECK(cut.zones[1].points > 0);
  CHECK_FALSE(cut.zones[2].points);
  CHECK(has(summary_text(cut), "not solved"));
  CHECK(cut.points.back().zone == 2);
}

TEST_CASE("a piece lists the points of its own cells, on any number of threads") {
  BlockMesh block = tiled(builtin_pattern("regular"), {40, 30});
  for (int cell = 0; cell < block.cell_count(); ++cell)
    block.ghosts.push_back(block.centre(cell)[0] > 59 ? 1 : 0);
  const LocatedPoints one = locate_points(block.arrays(), {.degree = 1, .threads = 1});
  CHECK(one.points.size() == 3 * 30 * 30 + 2 * 30);
  CHECK(render(one, "csv") == render(locate_points(block.arrays(), {.degree = 1, .threads = 3}), "csv"));
}

}  // namespace
}  // namespace superconv::testing
