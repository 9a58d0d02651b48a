/// Which parts of a mesh are zones, and which are not.

#include <fmt/format.h>

#include <algorithm>

#include "harness/random_cells.hpp"
#include "harness/support.hpp"
#include "read/cell_file.hpp"
#include "zones/tiled_mesh.hpp"

namespace superconv::testing {
namespace {

const std::vector<std::string> distinct_patterns{"regular",     "chevron",       "union-jack",
                                                 "criss-cross", "square-tensor", "kuhn",
                                                 "five-tet",    "prism",         "cube-tensor"};

/// Each triangle cut into n².
BlockMesh refined(const std::vector<Polygon>& triangles, int n) {
  PeriodicCell all;
  for (const Polygon& triangle : triangles) {
    const auto add = [&](const Polygon& corners) {
      const auto first = static_cast<int>(all.vertices.size());
      for (const Point& corner : corners)
        all.vertices.push_back(reference_map(triangle)(ratio(1, n) * corner));
      all.elements.push_back({first, first + 1, first + 2});
    };
    for (int i = 0; i < n; ++i) {
      for (int j = 0; i + j < n; ++j) {
        add({{i, j}, {i + 1, j}, {i, j + 1}});
        if (i + j + 1 < n) add({{i + 1, j}, {i + 1, j + 1}, {i, j + 1}});
      }
    }
  }
  return tiled(all, {1, 1});
}

TEST_CASE("a built-in pattern is one zone, whatever its turn, stretch, shear, numbering and rounding") {
  for (int seed = 0; seed < trials(3); ++seed) {
    for (const std::string& name : distinct_patterns) {
      INFO(name, ", seed ", seed);
      Random random(seed);
      const PeriodicCell cell = builtin_pattern(name);
      const int longer = cell.dimension() == 2 ? random.between(3, 12) : 3;
      BlockMesh block = tiled(cell, {3, longer, 3}, cell.dimension() == 2 ? 1 + seed % 3 : 1, &random);
      scramble(block, cell.dimension(), random);
      if (seed % 3 == 1) round_to_single(block);
      if (seed % 3 == 2) round_to_digits(block, 6);
      CHECK(zones_text(block) == fmt::format("{} {}", name, block.cell_count()));
    }
  }
}

TEST_CASE("a random cell is found again, with periods no longer than its own") {
  for (int seed = 0; seed < trials(20); ++seed) {
    INFO("seed ", seed);
    Random random(seed);
    const PeriodicCell cell = random_cell(random);
    BlockMesh block = tiled(cell, {random.between(3, 6), random.between(3, 6)}, 1, &random);
    turn(block, seed);
    if (seed % 2 == 1) round_to_single(block);
    const std::vector<MeshZone> zones = locate_points(block.arrays(), {.zones = true}).zones;
    REQUIRE(zones.size() == 1);
    CHECK(zones[0].cells == block.cell_count());
    const std::vector<double>& p = zones[0].periods;
    const double copies =
        to_double(cln::abs(cross(cell.periods[0], cell.periods[1]))) / std::abs(p[0] * p[4] - p[1] * p[3]);
    CHECK(copies == doctest::Approx(std::max(1.0, std::round(copies))).epsilon(1e-5));
  }
}

TEST_CASE("two periods in some direction make no zone") {
  for (const std::string name :
       {"regular", "chevron", "criss-cross", "square-tensor", "kuhn", "cube-tensor"}) {
    CHECK_MESSAGE(zones_text(tiled(builtin_pattern(name), {2, 7, 4})).empty(), name);
    CHECK_MESSAGE(zones_text(tiled(builtin_pattern(name), {7, 2, 4})).empty(), name);
  }
}

TEST_CASE("a refined mesh has a zone for each coarse cell, or for two that make a parallelogram") {
  const std::vector<Polygon> coarse{
      {{0, 0}, {7, 1}, {3, 5}}, {{7, 1}, {8, 7}, {3, 5}}, {{0, 0}, {3, 5}, {-4, 4}}};
  CHECK(zones_text(refined(coarse, 8)) == "regular 128, regular 64");
  CHECK(zones_text(refined(coarse, 4)) == "regular 32, regular 16");
  CHECK(zones_text(refined(coarse, 2)).empty());
  // These two lie on one lattice, but meet only at a vertex.
  CHECK(zones_text(refined({{{0, 0}, {1, 0}, {0, 1}}, {{0, 0}, {-1, 0}, {0, -1}}}, 8)) ==
        "regular 64, regular 64");
}

TEST_CASE("a pattern is not mistaken for a smaller one that is part of it") {
  CHECK(zones_text(tiled(diagonals({"//", "\\/"}), {4, 4})) == "own 128");
  CHECK(zones_text(tiled(diagonals({"///", "///", "\\//"}), {4, 3})) == "own 216");
  CHECK(zones_text(tiled(diagonals({"//\\\\"}), {3, 8})) == "own 192");
  CHECK(zones_text(tiled(diagonals({"/\\/\\"}), {2, 3})) == "chevron 48");
}

TEST_CASE("a defect that repeats is part of the pattern, and scattered ones are warned of") {
  for (const int period : {4, 6, 9}) {
    std::vector<std::string> rows(period, std::string(period, '/'));
    rows[2][2] = '\\';
    CHECK(zones_text(tiled(diagonals(rows), {4, 3})) == fmt::format("own {}", 24 * period * period));
  }
  // Four of these lie on the lattice of (3, 1) and (-1, 2), by chance.
  std::vector<std::string> rows(12, std::string(12, '/'));
  for (const auto& [x, y] : {std::pair{0, 0}, {2, 3}, {3, 1}, {3, 8}}) rows[11 - y][x] = '\\';
  CHECK(zones_text(tiled(diagonals(rows), {1, 1})) == "regular 280");
  Random random(1);
  rows.assign(30, std::string(30, '/'));
  for (int k = 0; k < 60; ++k) rows[random.between(0, 29)][random.between(0, 29)] = '\\';
  const LocatedPoints scattered = locate_points(tiled(diagonals(rows), {1, 1}).arrays(), {.zones = true});
  CHECK(scattered.zones.at(0).pattern == "regular");
  CHECK(has_note(scattered, "Warning: zone 1 is full of holes"));
  CHECK_FALSE(has_note(locate_points(tiled(builtin_pattern("kuhn"), {3, 3, 3}).arrays(), {.zones = true}),
                       "Warning"));
}

TEST_CASE("holes that repeat are still explained after many that do not") {
  // Walls part 95 strips with scattered defects from each other, and from the periodic part at the end.
  Random random(1);
  std::vector<std::string> rows(40, std::string(1200, '/'));
  for (int x = 0; x < 1200; ++x) {
    for (int y = 0; y < 40; ++y) {
      const bool falls = x <= 1140 ? x % 12 == 0 || random.between(0, 9) == 0 : x % 6 == 2 && y % 6 == 2;
      if (falls) rows[y][x] = '\\';
    }
  }
  const std::vector<MeshZone> zones =
      locate_points(tiled(diagonals(rows), {1, 1}).arrays(), {.zones = true}).zones;
  CHECK(std::ranges::any_of(
      zones, [](const MeshZone& zone) { return zone.pattern == "own" && zone.cells >= 2 * 40 * 59; }));
}

TEST_CASE("a shaken mesh has no zone") {
  for (int seed = 0; seed < trials(1); ++seed) {
    for (const std::string name : {"regular", "chevron", "square-tensor", "kuhn", "cube-tensor"}) {
      const PeriodicCell cell = builtin_pattern(name);
      const int count = cell.dimension() == 2 ? 12 : 4;
      const BlockMesh still = tiled(cell, {count, count, count});
      for (const double amplitude : {1e-1, 1e-3, 1e-4, 1e-6, 1e-8}) {
        INFO(name, " by ", amplitude, ", seed ", seed);
        Random random(seed);
        BlockMesh block = still;
        shake(block, cell.dimension(), amplitude, random);
        const LocatedPoints located = locate_points(block.arrays(), {.degree = 1});
        CHECK(located.zones.empty());
        CHECK(located.points.empty());
        CHECK(has_note(located, "'superconv recover'"));
        round_to_single(block);
        if (amplitude >= 1e-4) CHECK(zones_text(block).empty());
      }
    }
  }
}

TEST_CASE("a slow drift is no zone, though neighbours differ by less than the rounding") {
  BlockMesh block = tiled(builtin_pattern("regular"), {40, 40});
  // A step of single precision is 8e-6 here. Neighbours differ by half of one, and the ends by 200.
  block.move([](const Vector3& x) -> Vector3 {
    return {x[0] + x[0] * x[0] / 2.1e6, x[1] + x[1] * x[1] / 2.1e6, 0};
  });
  CHECK(zones_text(block).empty());
  round_to_single(block);
  for (const MeshZone& zone : locate_points(block.arrays(), {.zones = true}).zones) {
    CHECK(zone.cells < block.cell_count() / 8);
    CHECK(zone.deviation < 4e-5);
  }
}

TEST_CASE("the cells at one moved vertex, and curved ones, are in no zone") {
  BlockMesh block = tiled(builtin_pattern("regular"), {8, 8}, 2);
  const auto nudge = [&](const Vector3& at) {
    block.move([&](const Vector3& x) { return x == at ? Vector3{x[0] + 1e-6, x[1], 0} : x; });
  };
  nudge({7, 7, 0});
  CHECK(zones_text(block) == "regular 122");
  nudge({0, -1, 0});
  CHECK(zones_text(block) == "regular 121");
  const LocatedPoints located = locate_points(block.arrays(), {.zones = true});
  CHECK(located.cell_zones[0] == 0);
  CHECK(std::ranges::count(located.cell_zones, 1) == 121);
}

TEST_CASE("no zone crosses from one region to another, and ghosts are not counted") {
  BlockMesh block = tiled(builtin_pattern("square-tensor"), {7, 4});
  for (int cell = 0; cell < block.cell_count(); ++cell)
    block.regions.push_back(block.centre(cell)[0] < 7 ? 1 : 2);
  CHECK(zones_text(block) == "square-tensor 16, square-tensor 12");
  for (const double region : std::exchange(block.regions, {})) block.ghosts.push_back(region == 2 ? 1 : 0);
  CHECK(zones_text(block) == "square-tensor 16");
}

TEST_CASE("zones are found in tiny, distant and slender meshes") {
  for (const auto& [width, height, shift] :
       {std::array{1e-12, 1e-12, 0.0}, {1.0, 1.0, 1e8}, {1.0, 1e-5, 0.0}}) {
    BlockMesh block = tiled(builtin_pattern("chevron"), {4, 6});
    block.move([w = width, h = height, s = shift](const Vector3& x) -> Vector3 {
      return {w * x[0] + s, h * x[1], 0};
    });
    turn(block, 0.3);
    CHECK(zones_text(block) == "chevron 96");
  }
}

TEST_CASE("coarse rounding is warned of, and too few digits are named as a cause") {
  BlockMesh block = tiled(builtin_pattern("regular"), {8, 8});
  block.move([](const Vector3& x) -> Vector3 { return {x[0] + 4000, x[1], 0}; });
  turn(block, 0.3);
  round_to_digits(block, 6);
  CHECK(has_note(locate_points(block.arrays(), {.zones = true}), "Warning: a vertex is off by"));
  block = tiled(builtin_pattern("regular"), {8, 8});
  turn(block, 0.3);
  round_to_digits(block, 4);
  CHECK(has_note(locate_points(block.arrays(), {.zones = true}), "If they were rounded, save more"));
  // Here chance leaves some zones.
  block = tiled(builtin_pattern("regular"), {10, 10});
  block.move([](const Vector3& x) -> Vector3 { return {(x[0] + 1) / 14, (x[1] + 1) / 14, 0}; });
  BlockMesh thin = block;
  round_to_digits(block, 5);
  CHECK(has_note(locate_points(block.arrays(), {.zones = true}), "If they were rounded, save more"));
  thin.move([](const Vector3& x) -> Vector3 { return {x[0], x[1] / 10000, 0}; });
  round_to_digits(thin, 6);
  CHECK(has_note(locate_points(thin.arrays(), {.zones = true}), "too thin to be judged in 6 digits"));
}

}  // namespace
}  // namespace superconv::testing
