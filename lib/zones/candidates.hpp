#pragma once

/// The cells that can be in a zone at all. Most meshes without a zone have none, which spares the search.

#include "zones/tolerance.hpp"

namespace superconv::zones {

using mesh::Index;

inline Corners corners_of(const mesh::Solution& solution, Index cell) {
  Corners corners;
  corners.dimension = solution.dimension;
  corners.count = mesh::vertex_count(solution.type_of(cell).shape);
  const auto nodes = solution.nodes_of(cell);
  for (int k = 0; k < corners.count; ++k) corners.at[k] = solution.coordinates(nodes[k]);
  return corners;
}

enum class Candidacy : std::uint8_t {
  /// Curved, not affine, flat, or of a type that the exact theory lacks.
  unfit,
  fit,
  /// Fit, and the mesh has translates of it in every direction, so a search may start from it.
  repeated,
};

std::vector<Candidacy> find_candidates(const mesh::Solution& solution, const VertexTolerance& tolerance,
                                       int threads);

}  // namespace superconv::zones
