/// PPR in slender cells, against gradients in closed form.

#include <algorithm>
#include <cmath>

#include "harness/support.hpp"
#include "recovery/block_mesh.hpp"

namespace superconv::testing {
namespace {

using VectorField = std::function<Vector3(const Vector3&)>;

/// VTK's numbers and node counts of P₁, Q₁, P₂ and Q₂.
const std::vector<std::pair<int, int>> plane_types{{5, 3}, {9, 4}, {22, 6}, {28, 9}};
constexpr int layer_count = 16;

/// `grading` at the layers' borders, and linear between them, so that side nodes stay in the middle.
double layered(double t, const std::function<double(double)>& grading) {
  const double layer = std::floor(t * layer_count);
  return std::lerp(grading(layer), grading(layer + 1), t * layer_count - layer);
}

/// Cells of length 0.025 on the unit circle, in layers that grow by a fifth from the thickness `first`.
BlockMesh wall_layers(int number, int nodes, double first) {
  BlockMesh block(number, nodes, layer_count);
  block.move([&](const Vector3& x) {
    const double radius =
        1 + layered(x[1], [&](double layer) { return 5 * first * (std::pow(1.2, layer) - 1); });
    return Vector3{radius * std::cos(0.4 * x[0]), radius * std::sin(0.4 * x[0]), 0};
  });
  return block;
}

BlockMesh sixth_power_mesh(int number, int nodes) {
  BlockMesh block(number, nodes, layer_count);
  const auto grading = [](double layer) { return std::pow(layer / layer_count, 6); };
  block.move([&](const Vector3& x) { return Vector3{layered(x[0], grading), layered(x[1], grading), 0}; });
  return block;
}

double worst_gradient(const BlockMesh& block, const std::string& method, const VectorField& exact) {
  const RecoveredField field = recover_field(block.arrays(), {.method = method});
  double worst = 0;
  for (std::size_t k = 0; k < block.point_count(); ++k) {
    const Vector3 slope = exact(block.point(k));
    worst =
        std::max(worst, std::hypot(field.gradient[2 * k] - slope[0], field.gradient[2 * k + 1] - slope[1]));
  }
  return worst;
}

TEST_CASE("PPR is about as good as averaging on a curved wall layer, and warns") {
  for (const auto& [type, nodes] : plane_types) {
    const int number = type;  // clang 14 lets no lambda capture a structured binding
    for (const double aspect : {100, 1000, 10000}) {
      INFO("VTK type ", number, " at aspect ratio ", aspect);
      const double depth = 20 * 0.025 / aspect;
      BlockMesh block = wall_layers(number, nodes, depth / 20);
      const auto decay = [&](const Vector3& x) { return std::exp((1 - std::hypot(x[0], x[1])) / depth); };
      block.interpolate({decay});
      const auto exact = [&](const Vector3& x) {
        const double factor = -decay(x) / depth / std::hypot(x[0], x[1]);
        return Vector3{factor * x[0], factor * x[1], 0};
      };
      const double error = worst_gradient(block, "ppr", exact);
      CHECK(error < 1.5 * worst_gradient(block, "average", exact));
      CHECK(error * depth < (nodes > 4 ? 0.003 : 0.03));
      CHECK(worst_gradient(block, "auto", exact) * depth < (nodes > 4 ? 0.003 : 0.03));
      if (aspect > 100) CHECK(has_note(recover_field(block.arrays()), "too slender"));
    }
  }
}

TEST_CASE("PPR is as good as averaging on a mesh graded like x^6") {
  for (const auto& [type, nodes] : plane_types) {
    const int number = type;
    INFO("VTK type ", number);
    BlockMesh block = sixth_power_mesh(number, nodes);
    block.interpolate({[](const Vector3& x) { return std::sin(x[0] + 2 * x[1]); }});
    const auto exact = [](const Vector3& x) {
      return Vector3{std::cos(x[0] + 2 * x[1]), 2 * std::cos(x[0] + 2 * x[1]), 0};
    };
    CHECK(worst_gradient(block, "ppr", exact) < 1.1 * worst_gradient(block, "average", exact));
    CHECK(worst_gradient(block, "auto", exact) < 1.1 * worst_gradient(block, "average", exact));
    CHECK(has_note(recover_field(block.arrays()), "above all in cell"));
  }
}

TEST_CASE("polynomials of degree k + 1 stay exact in slender cells, without a warning") {
  for (const auto& [type, nodes] : plane_types) {
    const int number = type;
    for (BlockMesh block : {wall_layers(number, nodes, 2.5e-5), sixth_power_mesh(number, nodes)}) {
      INFO("VTK type ", number);
      const RidgeSum exact(nodes > 4 ? 3 : 2, number);
      block.interpolate({exact});
      const RecoveredField field = recover_field(block.arrays());
      CHECK(largest_error(block, field, exact) < 1e-6);
      CHECK(field.summary.notes.empty());
    }
  }
}

}  // namespace
}  // namespace superconv::testing
