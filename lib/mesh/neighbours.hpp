#pragma once

/// The cell across each facet.

#include "mesh/solution.hpp"

namespace superconv::mesh {

class Neighbours {
 public:
  explicit Neighbours(const Solution& solution);

  /// In the order of `facets_of`, with `none` on the boundary. The list may end in further `none`.
  std::span<const Index> of(Index cell) const { return {&cells_[cell * width_], width_}; }

 private:
  std::size_t width_ = 0;
  std::vector<Index> cells_;
};

}  // namespace superconv::mesh
