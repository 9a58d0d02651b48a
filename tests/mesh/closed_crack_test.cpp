/// Cracks that the merging of copies closes, and copies that are no crack.

#include <map>

#include "harness/support.hpp"
#include "recovery/block_mesh.hpp"
#include "zones/tiled_mesh.hpp"

namespace superconv::testing {
namespace {

/// The unit square or cube. Cells share their points, unless `copy` of the point and the cell's centre parts
/// them.
BlockMesh joined(int number, int nodes, const std::function<bool(const Vector3&, const Vector3&)>& copy) {
  BlockMesh block(number, nodes, 8);
  std::map<std::pair<Vector3, bool>, int> firsts;
  std::vector<std::int32_t> cells;
  for (int k = 0; k < block.point_count(); ++k)
    cells.push_back(
        firsts.try_emplace({block.point(k), copy(block.point(k), block.centre(k / nodes))}, k).first->second);
  block.cells = cells;
  block.interpolate({[](const Vector3& x) { return x[0] * std::abs(x[1] - 0.5); }});
  return block;
}

const std::vector<std::pair<int, int>> cell_kinds{{5, 3}, {22, 6}, {9, 4}, {10, 4}, {12, 8}};

TEST_CASE("a slit with equal values on its faces is warned of, and regions keep it open") {
  for (const auto& [number, nodes] : cell_kinds) {
    BlockMesh block = joined(number, nodes, [](const Vector3& x, const Vector3& centre) {
      return x[0] > 0.5 && x[1] == 0.5 && centre[1] > 0.5;
    });
    const std::string warning = "Warning: the mesh seems to have a crack that ends at (0.5, 0.5, ";
    CHECK(has_note(recover_field(block.arrays()), warning));
    CHECK(has_note(locate_points(block.arrays(), {.zones = true}), warning));
    for (int cell = 0; cell < block.cell_count(); ++cell)
      block.regions.push_back(block.centre(cell)[1] > 0.5 ? 1 : 2);
    CHECK_FALSE(has_note(recover_field(block.arrays()), "crack"));
    CHECK(locate_points(block.arrays(), {.zones = true}).zones.size() == 2);
  }
}

TEST_CASE("the seam between pieces, and cells with points of their own, are no crack") {
  for (const auto& [number, nodes] : cell_kinds) {
    BlockMesh pieces =
        joined(number, nodes, [](const Vector3&, const Vector3& centre) { return centre[1] > 0.5; });
    BlockMesh loose(number, nodes, 8);
    loose.values = pieces.values;
    for (BlockMesh* block : {&pieces, &loose}) {
      CHECK_FALSE(has_note(recover_field(block->arrays()), "crack"));
      for (int cell = 0; cell < block->cell_count(); ++cell)
        block->regions.push_back(block->centre(cell)[0] > 0.5 ? 1 : 2);
      CHECK_FALSE(has_note(recover_field(block->arrays()), "crack"));
    }
  }
}

}  // namespace
}  // namespace superconv::testing
