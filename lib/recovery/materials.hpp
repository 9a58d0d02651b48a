#pragma once

/// Elastic constants that may differ from cell to cell.

#include "mesh/solution.hpp"
#include "recovery/stress.hpp"

namespace superconv::recovery {

/// One value for all cells, or one for each given cell.
struct CellConstant {
  double at(mesh::Index cell) const { return by_cell.empty() ? value : by_cell[cell]; }

  double value = 0;
  std::span<const double> by_cell;
};

struct Elasticity {
  CellConstant young;
  CellConstant nu;
  /// Empty if no model was asked for.
  std::optional<bool> plane_stress;
};

/// Labels from 1 that part the given cells by region and by constants. Empty if the regions do so already,
/// or if the constants take so many values that they are a graded material.
std::vector<double> material_regions(const mesh::GivenMesh& given, const Elasticity& elasticity);

/// The constants at the nodes: the mean over each node's cells.
class NodalMaterials {
 public:
  /// Throws InputError if the field is no displacement, or a constant is out of range.
  NodalMaterials(const mesh::Solution& solution, const Elasticity& elasticity);

  ElasticSolid at(mesh::Index node) const { return materials_[materials_.size() == 1 ? 0 : node]; }
  /// Whether the cells at some node differ in their constants.
  bool is_blended() const { return is_blended_; }

 private:
  std::vector<ElasticSolid> materials_;
  bool is_blended_ = false;
};

}  // namespace superconv::recovery
