#pragma once

/// A mesh with its zones, each as the image of an ideal cell.

#include "zones/candidates.hpp"
#include "zones/find_zones.hpp"
#include "zones/ideal_cell.hpp"

namespace superconv::zones {

class ZoneMap {
 public:
  /// The solution must outlive it.
  ZoneMap(const mesh::Solution& mesh, std::vector<IdealCell> built_in, int threads);

  int size() const { return static_cast<int>(frames.size()); }
  const IdealCell& cell_of(int zone) const { return cells[frames[zone].cell]; }
  const mesh::CellType& type_of(int zone) const { return solution.types[found.all[zone].kind]; }

  /// Which copy of which ideal element a cell of the zone is, from its corners in the mesh.
  ShiftedItem copy_at(int zone, const Corners& corners) const;
  /// For each of those corners, the one of the ideal element.
  std::array<std::uint8_t, 8> corner_order(int zone, const Corners& corners, const ShiftedItem& copy) const;
  /// The corners of an ideal element in multiples of the periods, in that order.
  Corners lattice_corners(int zone, int element, const std::array<std::uint8_t, 8>& order) const;

  const mesh::Solution& solution;
  VertexTolerance tolerance;
  MeshZones found;
  std::vector<IdealCell> cells;
  /// One for each zone.
  std::vector<ZoneFrame> frames;

 private:
  Vector3 in_lattice(int zone, const Vector3& point) const {
    return to_lattice_[zone](point - frames[zone].origin);
  }

  /// By zone.
  std::vector<RealMap> to_lattice_;
  /// By ideal cell, then by element, in multiples of the periods.
  std::vector<std::vector<Corners>> elements_;
  std::vector<std::vector<Vector3>> centres_;
};

}  // namespace superconv::zones
