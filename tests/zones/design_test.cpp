/// Designed stencils on a user's mesh. The orders of real solves are tested from Python, with scikit-fem.

#include <algorithm>
#include <cmath>

#include "harness/support.hpp"
#include "read/cell_file.hpp"
#include "superconv/observer.hpp"
#include "superconv/stencils.hpp"
#include "zones/tiled_mesh.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("designs are exact for the elements' polynomials, in any turn, numbering and plane") {
  for (const auto& [name, degree] :
       {std::pair{"chevron", 2}, {"union-jack", 1}, {"regular", 3}, {"square-tensor", 2}}) {
    for (const int space : {2, 3}) {
      const std::string label = name;
      INFO(label, " in ", space, " dimensions");
      Random random(degree + space);
      BlockMesh block = tiled(builtin_pattern(name), {6, 6}, degree, &random);
      scramble(block, space, random);
      const RidgeSum exact(degree, 1);
      block.interpolate({exact});
      const RecoveredField designed = recover_field(block.arrays(), {.method = "design", .hessian = true});
      const RecoveredField fitted = recover_field(block.arrays(), {.method = "ppr", .hessian = true});
      CHECK(std::ranges::count(designed.orders, 2.0 * degree) > block.point_count() / 4);
      CHECK(std::ranges::equal(designed.gradient, fitted.gradient,
                               [](double a, double b) { return std::abs(a - b) < 1e-9; }));
      CHECK(std::ranges::equal(designed.hessian, fitted.hessian,
                               [](double a, double b) { return std::abs(a - b) < 1e-7; }));
    }
  }
}

TEST_CASE("a node gets the weights that 'stencil' lists, and any other the result of auto") {
  BlockMesh block = tiled(builtin_pattern("chevron"), {3, 4}, 2);
  const auto noise = [](const Vector3& x) { return std::sin(1000 * x[0] + 77 * x[1] * x[1]); };
  block.interpolate({noise});
  const RecoveredField designed =
      recover_field(block.arrays(), {.method = "design", .coefficients = "2,1/2,1"});
  const RecoveredField automatic = recover_field(block.arrays());
  const Stencils listed =
      find_stencils({.pattern = "chevron", .degree = 2, .equation = "poisson", .coefficients = "2,1/2,1"},
                    {.stencil = {.at = "2,2"}});
  double wanted = 0;
  for (const StencilWeight& weight : listed.stencils.at(0).weights)
    wanted += weight.value * noise({2 + weight.offset_x, 2 + weight.offset_y, 0});
  int centres = 0;
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    const Vector3 x = block.point(k);
    if (x[0] == -1 || x[0] == 5 || x[1] == 0 || x[1] == 4) CHECK(designed.orders[k] == 0);
    if (designed.orders[k] == 0) CHECK(designed.gradient[2 * k] == automatic.gradient[2 * k]);
    if (x != Vector3{2, 2, 0}) continue;
    ++centres;
    CHECK(designed.orders[k] == 4);
    CHECK(designed.gradient[2 * k] == doctest::Approx(wanted).epsilon(1e-12));
  }
  CHECK(centres > 0);
  CHECK(has_note(designed, "--coefficients 2,1/2,1"));
  CHECK(automatic.orders.empty());
}

TEST_CASE("no stencil reaches across a crack") {
  BlockMesh block = tiled(builtin_pattern("regular"), {8, 8});
  // The field opens along y = 7, from the left wall to x = 7.
  const auto is_above = [&](int cell) { return block.centre(cell)[1] > 7; };
  for (int cell = 0; cell < block.cell_count(); ++cell) {
    for (auto k = block.offsets[cell]; k < block.offsets[cell + 1]; ++k)
      block.values.push_back(is_above(cell) ? std::max(7 - block.point(k)[0], 0.0) : 0);
  }
  const RecoveredField field = recover_field(block.arrays(), {.method = "design"});
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    const Vector3 x = block.point(k);
    if (x[1] == 7 && x[0] <= 7) CHECK(field.orders[k] == 0);
    if (x[1] < 7 && field.orders[k] > 0) CHECK(field.gradient[2 * k + 1] == 0);
    if (x == Vector3{3, 3, 0}) CHECK(field.orders[k] == 2);
  }
}

TEST_CASE("a mesh without a zone gets the results of auto, and a vector a warning") {
  BlockMesh block = tiled(builtin_pattern("regular"), {5, 5});
  block.interpolate({RidgeSum(3, 1), RidgeSum(3, 2)});
  CHECK(has_note(recover_field(block.arrays(), {.method = "design"}), "Warning: each component"));
  Random random(1);
  shake(block, 2, 1e-5, random);
  const RecoveredField field = recover_field(block.arrays(), {.method = "design"});
  CHECK(has_note(field, "no zone"));
  CHECK(field.gradient == recover_field(block.arrays()).gradient);
  CHECK(std::ranges::count(field.orders, 0) == block.point_count());
}

TEST_CASE("the steps of a series on one mesh share their designs") {
  const Scratch folder;
  std::filesystem::copy_file(source_path("docs/chevron_turned.vtu"), folder.path("a.vtu"));
  std::filesystem::copy_file(source_path("docs/refined_six.vtu"), folder.path("b.vtu"));
  const std::string series = folder.write("s.pvd", R"(<VTKFile type="Collection"><Collection>
      <DataSet timestep="1" file="a.vtu"/><DataSet timestep="2" file="a.vtu"/><DataSet timestep="3" file="b.vtu"/>
      </Collection></VTKFile>)");
  int solves = 0;
  bool is_solving = false;
  const Observer observer([&](const std::string& line) {
    solves += !is_solving && has(line, "shapes") ? 1 : 0;
    is_solving = has(line, "shapes");
  });
  const std::vector<RecoveredField> fields = recover_series(series, {.method = "design"});
  CHECK(solves == 2);
  CHECK(fields[1].gradient == fields[0].gradient);
  CHECK(fields[2].gradient == recover_field(folder.path("b.vtu"), {.method = "design"}).gradient);
}

}  // namespace
}  // namespace superconv::testing
