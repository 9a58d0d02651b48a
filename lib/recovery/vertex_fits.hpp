#pragma once

/// One fit for each vertex, on a patch that determines it well.

#include "recovery/least_squares.hpp"
#include "recovery/patches.hpp"

namespace superconv::recovery {

struct FitSamples {
  NodalField points;
  NodalField values;
  /// If the samples lie inside cells: where those of each cell start. Empty if they are the nodes.
  std::vector<Index> starts;
  /// The degree of the fit, less that of the cells.
  int extra_degree = 0;
};

/// Takes a vertex, and the lane of `fits` that holds its polynomials.
using FitReceiver = std::function<void(Index vertex, const LeastSquares& fits, int lane)>;

/// Calls `receive` for every vertex, from several threads, and again if it finds a better fit. Returns the
/// number of vertices whose patch admits no fit of the full degree.
Index fit_vertices(const mesh::Solution& solution, const mesh::Topology& topology, const FitSamples& samples,
                   int threads, const FitReceiver& receive);

}  // namespace superconv::recovery
