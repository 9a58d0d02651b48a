#include "recovery/materials.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>
#include <set>

#include "mesh/distinct_cells.hpp"
#include "superconv/error.hpp"

namespace superconv::recovery {
namespace {

using mesh::Index;

constexpr std::size_t most_materials = 16;

void check_displacement(const mesh::Solution& solution, const Elasticity& elasticity) {
  const int least = solution.plane.tilted ? 3 : solution.dimension;
  if (solution.components < least || solution.components > 3) {
    throw InputError(fmt::format(
        "stress needs a displacement of {} components, and this field has {}. Choose another with --field.",
        least == 2 ? "2 or 3" : "3", solution.components));
  }
  if (elasticity.plane_stress && solution.dimension == 3)
    throw InputError("--model is for plane meshes, and these cells are solids. Leave it out.");
}

ElasticSolid checked_material(const Elasticity& elasticity, Index cell) {
  const ElasticSolid material{elasticity.young.at(cell), elasticity.nu.at(cell),
                              elasticity.plane_stress.value_or(false)};
  const auto where = [&](const CellConstant& constant) {
    return constant.by_cell.empty() ? "" : fmt::format(" in cell {}", cell);
  };
  if (!(material.young > 0) || std::isinf(material.young)) {
    throw InputError(fmt::format("Young's modulus is {}{}. It must be positive and finite.", material.young,
                                 where(elasticity.young)));
  }
  if (!(material.nu > -1 && (material.nu < 0.5 || (material.nu == 0.5 && material.plane_stress)))) {
    throw InputError(fmt::format("Poisson's ratio is {}{}. It must lie between -1 and 0.5.", material.nu,
                                 where(elasticity.nu)));
  }
  return material;
}

}  // namespace

std::vector<double> material_regions(const mesh::GivenMesh& given, const Elasticity& elasticity) {
  if (elasticity.young.by_cell.empty() && elasticity.nu.by_cell.empty()) return {};
  mesh::Solution unused;
  const std::vector<std::uint8_t> kinds = mesh::choose_cells(given, unused);
  const auto key_of = [&](Index cell) {
    return std::array{given.regions.empty() ? 0 : given.regions[cell], elasticity.young.at(cell),
                      elasticity.nu.at(cell)};
  };
  std::map<std::array<double, 3>, double> labels;
  std::set<double> regions;
  std::set<std::pair<double, double>> constants;
  for (Index cell = 0; cell < given.cell_count(); ++cell) {
    if (kinds[cell] == mesh::left_out) continue;
    const auto [region, young, nu] = key_of(cell);
    if (!std::isfinite(region + young + nu)) return {};  // refused later, with the cell's number
    if (!labels.try_emplace(key_of(cell)).second) continue;
    regions.insert(region);
    constants.emplace(young, nu);
    if (constants.size() > most_materials) return {};
  }
  if (labels.size() == regions.size()) return {};
  double count = 0;
  for (auto& entry : labels) entry.second = ++count;
  std::vector<double> by_cell(given.cell_count());
  for (Index cell = 0; cell < given.cell_count(); ++cell) {
    if (kinds[cell] != mesh::left_out) by_cell[cell] = labels.at(key_of(cell));
  }
  return by_cell;
}

NodalMaterials::NodalMaterials(const mesh::Solution& solution, const Elasticity& elasticity) {
  check_displacement(solution, elasticity);
  if (elasticity.young.by_cell.empty() && elasticity.nu.by_cell.empty()) {
    materials_ = {checked_material(elasticity, 0)};
    return;
  }
  materials_.resize(solution.node_count());
  std::vector<int> counts(solution.node_count());
  for (Index cell = 0; cell < solution.cell_count(); ++cell) {
    const ElasticSolid material = checked_material(elasticity, solution.given_cell[cell]);
    for (const Index node : solution.nodes_of(cell)) {
      ElasticSolid& mean = materials_[node];
      if (++counts[node] == 1) mean = material;
      is_blended_ = is_blended_ || mean.young != material.young || mean.nu != material.nu;
      mean.young += (material.young - mean.young) / counts[node];
      mean.nu += (material.nu - mean.nu) / counts[node];
    }
  }
}

}  // namespace superconv::recovery
