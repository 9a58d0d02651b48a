#pragma once

/// The zones of a mesh, in time and memory that are linear in its cells.

#include "mesh/topology.hpp"
#include "zones/tolerance.hpp"
#include "zones/zone.hpp"

namespace superconv::zones {

struct MeshZones {
  /// The largest first.
  std::vector<Zone> all;
  /// For each cell, its place in `all`, or `none`.
  std::vector<mesh::Index> zone_of_cell;
  /// For each cell in a zone, the element of the pattern that it is a copy of.
  std::vector<std::uint16_t> element_of_cell;
};

MeshZones find_zones(const mesh::Solution& solution, const VertexTolerance& tolerance, int threads);

/// For each vertex in a zone, the layers of cells between it and the zone's border. A layer is all the cells
/// that share a vertex with the one before.
std::vector<int> vertex_depths(const mesh::Solution& solution, const mesh::Topology& topology,
                               const std::vector<std::uint8_t>& is_on_border);

/// For each node, whether it is a vertex on the border of a zone, or of a cell in none.
std::vector<std::uint8_t> border_vertices(const mesh::Solution& solution, const mesh::Topology& topology,
                                          const MeshZones& zones, int threads);

/// The cells of each zone, rising.
class ZoneCells {
 public:
  explicit ZoneCells(const MeshZones& zones);

  std::span<const mesh::Index> of(int zone) const {
    return std::span(cells_).subspan(starts_[zone], starts_[zone + 1] - starts_[zone]);
  }
  /// Zone after zone.
  const std::vector<mesh::Index>& all() const { return cells_; }

 private:
  std::vector<mesh::Index> starts_, cells_;
};

}  // namespace superconv::zones
