/// Recovery from plain arrays. PPR is exact for every polynomial of degree k + 1, so most cases need no
/// reference.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "harness/random.hpp"
#include "harness/support.hpp"
#include "recovery/block_mesh.hpp"
#include "recovery/patches.hpp"
#include "superconv/observer.hpp"

namespace superconv::testing {
namespace {

struct TestedType {
  int number, nodes, degree;
};

const std::vector<TestedType> tested_types{
    {5, 3, 1},   {22, 6, 2},  {69, 10, 3}, {69, 15, 4}, {69, 28, 6},  {8, 4, 1},   {9, 4, 1},   {23, 8, 2},
    {28, 9, 2},  {70, 16, 3}, {70, 25, 4}, {10, 4, 1},  {24, 10, 2},  {71, 20, 3}, {71, 35, 4}, {11, 8, 1},
    {12, 8, 1},  {25, 20, 2}, {29, 27, 2}, {72, 64, 3}, {72, 125, 4}, {13, 6, 1},  {26, 15, 2}, {32, 18, 2},
    {73, 40, 3}, {73, 75, 4}, {14, 5, 1},  {27, 13, 2}, {74, 14, 2}};

double smooth_wave(const Vector3& x) { return std::sin(3 * x[0] + x[2]) * std::exp(x[1]); }

TEST_CASE(
    "PPR gives the gradient and Hessian of a polynomial of degree k + 1 on curved cells of every type") {
  for (const TestedType& type : tested_types) {
    INFO("VTK type ", type.number, " with ", type.nodes, " nodes");
    BlockMesh block(type.number, type.nodes, type.nodes > 30 ? 2 : 3);
    block.move(warped);
    const RidgeSum exact(type.degree + 1, type.nodes);
    block.interpolate({exact});
    const RecoveredField field = recover_field(block.arrays(), {.hessian = true});
    CHECK(largest_error(block, field, exact) < 1e-10);
    CHECK(largest_error(block, field, exact, 2) < 1e-8);
    CHECK(largest_error(block, field, RidgeSum(type.degree + 1, 0)) > 0.01);
    CHECK(field.summary.notes.empty());
  }
}

TEST_CASE("every method finds no error in a polynomial that the cells hold") {
  for (const TestedType& type : tested_types) {
    BlockMesh block(type.number, type.nodes, 2);
    const RidgeSum exact(type.degree, type.number);
    block.interpolate({exact});
    for (const char* method : {"ppr", "spr", "average"}) {
      INFO(std::string(method), " on VTK type ", type.number, " with ", type.nodes, " nodes");
      const RecoveredField field = recover_field(block.arrays(), {.method = method});
      CHECK(largest_error(block, field, exact) < 1e-6);
      CHECK(field.summary.estimate < 1e-7);
    }
  }
}

TEST_CASE("for x^2 on linear cells of width h, the estimate is the true error h/sqrt(3)") {
  for (const auto& [number, nodes] : {std::pair(5, 3), {9, 4}, {10, 4}, {12, 8}, {13, 6}}) {
    BlockMesh block(number, nodes, 4);
    block.interpolate({[](const Vector3& x) { return x[0] * x[0]; }});
    const RecoveredField field = recover_field(block.arrays(), {.solution = "x^2"});
    const auto expected = doctest::Approx(0.25 / std::sqrt(3)).epsilon(1e-12);
    CHECK(field.summary.estimate == expected);
    CHECK(field.summary.error.value() == expected);
    CHECK(field.summary.recovered_error.value() < 1e-13);
    const std::vector<double>& parts = field.indicators;
    CHECK(std::sqrt(std::inner_product(parts.begin(), parts.end(), parts.begin(), 0.0)) == expected);
    CHECK(field.summary.nodes == std::pow(5, field.summary.dimension));
  }
}

TEST_CASE("PPR stays exact on stretched, turned and distant meshes") {
  for (int seed = 0; seed < trials(12); ++seed) {
    Random random(seed);
    const TestedType type =
        random.among<TestedType>({{5, 3, 1}, {22, 6, 2}, {23, 8, 2}, {10, 4, 1}, {25, 20, 2}});
    const double angle = random.between(0, 628) / 100.0;
    const double thickness = std::pow(10, -random.between(0, 4));
    INFO("seed ", seed);
    BlockMesh block(type.number, type.nodes, 3);
    block.move(warped);
    block.move([&](const Vector3& x) {
      return Vector3{x[0] * std::cos(angle) - thickness * x[1] * std::sin(angle),
                     x[0] * std::sin(angle) + thickness * x[1] * std::cos(angle), x[2]};
    });
    const RidgeSum exact(type.degree + 1, seed);
    block.interpolate({exact});
    BlockMesh distant = block;
    distant.move([](const Vector3& x) { return Vector3{x[0] + 100, x[1] - 50, x[2] + 7}; });
    CHECK(largest_error(block, recover_field(distant.arrays()), exact) < 1e-11 / thickness);
  }
}

TEST_CASE("mixed cells and hanging nodes keep PPR exact") {
  for (const auto& [coarse, fine] : {std::pair<TestedType, TestedType>{{9, 4, 1}, {5, 3, 1}},
                                     {{28, 9, 2}, {28, 9, 2}},
                                     {{12, 8, 1}, {12, 8, 1}}}) {
    for (const int parts : {1, 2}) {
      BlockMesh block(coarse.number, coarse.nodes, 3);
      block.add(fine.number, fine.nodes, {2 * parts, 3 * parts, 3 * parts}, 1.0 / 3 / parts, {1, 0, 0});
      const RidgeSum exact(coarse.degree + 1, parts);
      block.interpolate({exact});
      const RecoveredField field = recover_field(block.arrays());
      CHECK(largest_error(block, field, exact) < 1e-10);
      CHECK(has_note(field, coarse.number == 12 ? "33 nodes hang" : "3 nodes hang") == (parts == 2));
    }
  }
}

TEST_CASE("a mesh one cell thick gets a lower degree across it, and a note") {
  BlockMesh block;
  block.add(12, 8, {5, 5, 1}, 0.2);
  block.interpolate({[](const Vector3& x) { return x[0] * x[0] + x[1] * x[2] + 3 * x[2]; }});
  const RecoveredField field = recover_field(block.arrays());
  CHECK(has_note(field, "one cell thick"));
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    const auto [x, y, z] = block.point(k);
    CHECK(std::hypot(field.gradient[3 * k] - 2 * x, field.gradient[3 * k + 1] - z,
                     field.gradient[3 * k + 2] - y - 3) < 1e-11);
  }
}

TEST_CASE("a fan of thousands of triangles keeps a linear field exact") {
  constexpr int count = 3000;
  BlockMesh fan;
  fan.points = {0, 0, 0};
  for (int k = 0; k < count; ++k) {
    const double angle = 2 * M_PI * k / count;
    fan.points.insert(fan.points.end(), {std::cos(angle), std::sin(angle), 0});
    fan.cells.insert(fan.cells.end(), {0, 1 + k, 1 + (k + 1) % count});
    fan.types.push_back(5);
    fan.offsets.push_back(std::ssize(fan.cells));
  }
  const RidgeSum exact(1, 1);
  fan.interpolate({exact});
  CHECK(largest_error(fan, recover_field(fan.arrays()), exact) < 1e-8);
}

TEST_CASE("a crack stays open, and a field that jumps everywhere is refused") {
  BlockMesh block(5, 3, 8);
  // The opening (1/2 − x)² is a polynomial only on each side of the crack's line, so look far from its tip.
  const auto opening = [](double x) { return x < 0.5 ? (0.5 - x) * (0.5 - x) : 0; };
  const auto side = [&](int k) { return block.centre(k / 3)[1] > 0.5 ? 1 : -1; };
  for (int k = 0; k < block.point_count(); ++k) block.values.push_back(side(k) * opening(block.point(k)[0]));
  const RecoveredField field = recover_field(block.arrays());
  CHECK(field.summary.nodes == 81 + 4);
  CHECK(has_note(field, "crack"));
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    if (const double x = block.point(k)[0]; x < 0.2)
      CHECK(field.gradient[2 * k] == doctest::Approx(side(k) * (2 * x - 1)));
  }
  for (int k = 0; k < block.point_count(); ++k) block.values[k] = std::floor(k / 3.0);
  CHECK(has(refusal([&] { recover_field(block.arrays()); }), "discontinuous"));
}

TEST_CASE("a node between regions has a gradient for each") {
  const std::vector<double> points{0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1, 9, 9};
  const std::vector<std::int64_t> cells{0, 1, 4, 3, 1, 2, 5, 4};
  const std::vector<double> values{0, 1, 4, 0, 1, 4, NAN};
  const std::vector<double> regions{7, 3};
  const RecoveredField field = recover_field({.points = points,
                                              .cells = std::span(cells),
                                              .cell_type = "quad",
                                              .values = values,
                                              .regions = regions});
  CHECK(field.copied_points == std::vector{1, 4});
  CHECK(field.summary.nodes == 6);
  REQUIRE(field.regions.size() == 9);
  CHECK(std::isnan(field.gradient[12]));
  for (const std::size_t row : {0, 1, 2, 3, 4, 5, 7, 8})
    CHECK(field.gradient[2 * row] == doctest::Approx(field.regions[row] == 7 ? 1 : 3));
}

TEST_CASE("a bar of two materials in tension has one stress and two strains") {
  BlockMesh block(22, 6, 4);
  std::vector<double> young;
  std::vector<double> nu;
  for (int cell = 0; cell < block.cell_count(); ++cell) {
    young.push_back(block.centre(cell)[0] < 0.5 ? 100 : 200);
    nu.push_back(young.back() / 500);
  }
  const double pull = 6;
  block.interpolate(
      {[&](const Vector3& x) { return pull * (std::min(x[0], 0.5) / 100 + std::max(x[0] - 0.5, 0.0) / 200); },
       [&](const Vector3& x) { return -pull / 500 * x[1]; }});
  const RecoveredField field = recover_field(
      block.arrays(),
      {.young = std::span<const double>(young), .nu = std::span<const double>(nu), .model = "plane-stress"});
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    CHECK(field.strain[9 * k] == doctest::Approx(pull / young[k / 6]));
    CHECK(field.strain[9 * k + 8] == doctest::Approx(-pull / 500));
    for (int entry = 0; entry < 9; ++entry)
      CHECK(field.stress[9 * k + entry] == doctest::Approx(entry == 0 ? pull : 0));
    CHECK(field.von_mises[k] == doctest::Approx(pull));
  }
}

TEST_CASE("stress follows Hooke's law in plane strain and in space") {
  // E = 5 and nu = 1/4 give lambda = mu = 2.
  for (const auto& [number, nodes] : {std::pair(9, 4), {10, 4}}) {
    BlockMesh block(number, nodes, 2);
    block.interpolate({[](const Vector3& x) { return x[0] + 3 * x[1]; },
                       [](const Vector3& x) { return -x[0]; }, [](const Vector3&) { return 0; }});
    const RecoveredField field = recover_field(block.arrays(), {.young = 5.0, .nu = "1/4"});
    const std::array expected{6, 4, 0, 4, 2, 0, 0, 0, 2};
    for (int k = 0; k < 9; ++k) CHECK(field.stress[k] == doctest::Approx(expected[k]));
    CHECK(field.von_mises[0] == doctest::Approx(8));
  }
}

TEST_CASE("a tilted plane gets the derivatives along it, and a curved surface is refused") {
  BlockMesh block(22, 6, 3);
  block.interpolate({[](const Vector3& x) { return x[0] * x[1]; }});
  const BlockMesh flat = block;
  block.move([](const Vector3& x) { return Vector3{0.6 * x[0], x[1], 0.8 * x[0] + 2}; });
  const RecoveredField field = recover_field(block.arrays(), {.hessian = true});
  REQUIRE(field.axes == 3);
  const auto [s, t, unused] = flat.point(20);
  const std::array gradient{0.6 * t, s, 0.8 * t};
  const std::array hessian{0.0, 0.6, 0.0, 0.6, 0.0, 0.8, 0.0, 0.8, 0.0};
  for (int k = 0; k < 3; ++k) CHECK(field.gradient[60 + k] == doctest::Approx(gradient[k]));
  for (int k = 0; k < 9; ++k) CHECK(field.hessian[180 + k] == doctest::Approx(hessian[k]));
  block.move([](const Vector3& x) { return Vector3{x[0], x[1], x[0] * x[1]}; });
  CHECK(has(refusal([&] { recover_field(block.arrays()); }), "curved surface"));
}

/// The largest difference from `whole` on the cells left of x = 0.2, when only `layers` more columns are
/// given.
double piece_difference(const BlockMesh& block, int columns, int layers, bool hessian) {
  const RecoveredField whole = recover_field(block.arrays(), {.hessian = hessian});
  BlockMesh piece = block;
  piece.cells.clear();
  piece.types.clear();
  piece.offsets = {0};
  double own_squares = 0;
  for (int cell = 0; cell < block.cell_count(); ++cell) {
    const double x = block.centre(cell)[0];
    if (x > 0.2 + 1.0 * layers / columns) continue;
    piece.cells.insert(piece.cells.end(), block.cells.begin() + block.offsets[cell],
                       block.cells.begin() + block.offsets[cell + 1]);
    piece.types.push_back(block.types[cell]);
    piece.offsets.push_back(std::ssize(piece.cells));
    piece.ghosts.push_back(x > 0.2 ? 1 : 0);
    own_squares += x > 0.2 ? 0 : std::pow(whole.indicators[cell], 2);
  }
  const RecoveredField part = recover_field(piece.arrays(), {.hessian = hessian});
  double largest = std::abs(part.summary.estimate - std::sqrt(own_squares));
  const auto values = hessian ? &RecoveredField::hessian : &RecoveredField::gradient;
  const std::size_t width = (whole.*values).size() / block.point_count();
  for (std::size_t k = 0; k < (whole.*values).size(); ++k) {
    if (block.point(k / width)[0] < 0.199)
      largest = std::max(largest, std::abs((part.*values)[k] - (whole.*values)[k]));
  }
  return largest;
}

TEST_CASE("a piece with enough ghost layers gives the result of the whole") {
  for (const auto& type : {std::pair(5, 3), {22, 6}, {23, 8}, {10, 4}, {25, 20}}) {
    for (const int rows : {1, 3}) {
      INFO("VTK type ", type.first, " in ", rows, " rows");
      BlockMesh block;
      block.add(type.first, type.second, {15, rows, rows}, 1.0 / 15);
      block.interpolate({smooth_wave});
      CHECK(piece_difference(block, 15, recovery::patch_reach, false) < 1e-10);
      CHECK(piece_difference(block, 15, 2 * recovery::patch_reach, true) < 1e-8);
      CHECK(piece_difference(block, 15, 0, false) > 1e-7);
    }
  }
}

TEST_CASE("threads change no bit, and a long run shows progress and can be stopped") {
  BlockMesh block(5, 3, 230);
  block.interpolate({smooth_wave});
  const RecoveredField one = recover_field(block.arrays(), {.threads = 1});
  const RecoveredField three = recover_field(block.arrays(), {.threads = 3});
  CHECK((one.gradient == three.gradient && one.indicators == three.indicators));
  CHECK(one.summary.estimate == three.summary.estimate);
  const Observer observer([](const std::string& line) {
    if (has(line, "50%")) throw Interrupted();
  });
  CHECK_THROWS_AS(recover_field(block.arrays(), {.threads = 1}), Interrupted);
}

TEST_CASE("single precision is warned of only where it swamps the estimate") {
  for (const int divisions : {4, 60}) {
    BlockMesh block(22, 6, divisions);
    block.interpolate({smooth_wave});
    CHECK(recover_field(block.arrays()).summary.notes.empty());
    block.interpolate({[](const Vector3& x) { return static_cast<float>(smooth_wave(x)); }});
    CHECK(has_note(recover_field(block.arrays()), "too few digits") == (divisions == 60));
  }
}

TEST_CASE("bad arrays and options are refused with their cause") {
  BlockMesh good(9, 4, 2);
  good.interpolate({smooth_wave, smooth_wave});
  const auto spoiled = [&](const std::function<void(BlockMesh&)>& spoil) {
    BlockMesh block = good;
    spoil(block);
    return refusal([&] { recover_field(block.arrays()); });
  };
  CHECK(has(spoiled([](BlockMesh& m) { m.values[5] = NAN; }), "NaN at point 2"));
  CHECK(has(spoiled([](BlockMesh& m) { m.points[0] = INFINITY; }), "point 0"));
  CHECK(has(spoiled([](BlockMesh& m) { m.cells[3] = 16; }), "names point 16"));
  CHECK(has(spoiled([](BlockMesh& m) { m.cells[3] = -1; }), "names point -1"));
  CHECK(has(spoiled([](BlockMesh& m) { m.values.pop_back(); }), "31 values"));
  CHECK(has(spoiled([](BlockMesh& m) { m.offsets[1] = 99; }), "offsets"));
  CHECK(has(spoiled([](BlockMesh& m) { m.regions = {1}; }), "regions has 1"));
  CHECK(has(spoiled([](BlockMesh& m) { m.ghosts.assign(4, 1); }), "ghost"));
  CHECK(has(spoiled([](BlockMesh& m) { m.types[1] = 42; }), "type 42"));
  CHECK(has(spoiled([](BlockMesh& m) { m.types.assign(4, 4); }), "no cells"));
  CHECK(has(spoiled([](BlockMesh& m) { std::swap(m.cells[2], m.cells[3]); }), "inverted"));
  CHECK(has(spoiled([](BlockMesh& m) { m.cells[2] = m.cells[3] = 0; }), "degenerate"));
  const auto asked = [&](const FieldOptions& options) {
    return refusal([&] { recover_field(good.arrays(), options); });
  };
  CHECK(has(asked({.method = "pr"}), "ppr"));
  CHECK(has(asked({.young = 1.0}), "both"));
  CHECK(has(asked({.young = -1.0, .nu = 0.3}), "positive"));
  CHECK(has(asked({.young = 1.0, .nu = 0.5}), "Poisson"));
  CHECK(has(asked({.solution = "x"}), "2 components"));
}

}  // namespace
}  // namespace superconv::testing
