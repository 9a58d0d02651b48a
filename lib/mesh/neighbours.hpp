#pragma once

/// The cell across each facet.

#include "mesh/topology.hpp"

namespace superconv::mesh {

class Neighbours {
 public:
  Neighbours(const Solution& solution, const Topology& topology, int threads);

  /// In the order of `facets_of`, with `none` on the boundary. The list may end in further `none`.
  std::span<const Index> of(Index cell) const { return {&cells_[cell * width_], width_}; }

 private:
  std::size_t width_ = 0;
  std::vector<Index> cells_;
};

}  // namespace superconv::mesh
