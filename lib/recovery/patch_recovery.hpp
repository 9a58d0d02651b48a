#pragma once

/// Recovery by a polynomial fit around each vertex. Any other node takes the fits of its cell's vertices,
/// weighted by the linear shape functions.

#include "mesh/topology.hpp"
#include "recovery/fit_doubts.hpp"

namespace superconv::recovery {

struct NodalGradient {
  /// By node, then by component, then by axis.
  std::vector<double> values;
  /// The vertices whose patch admits no fit of the full degree.
  Index lowered = 0;
  /// The nodes where averaging has changed the fit's gradient markedly, and a cell at the largest change.
  Index overruled = 0;
  Index most_overruled_cell = mesh::none;
};

/// PPR: the gradient of a fit of degree k + 1 to the nodal values (Zhang and Naga, "A new finite element
/// gradient recovery method: superconvergence property").
NodalGradient polynomial_preserving(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads, FitDoubts& doubts);

/// SPR: a fit of degree k to the gradient at sampling points (Zienkiewicz and Zhu, "The superconvergent patch
/// recovery and a posteriori error estimates").
NodalGradient superconvergent_patch(const mesh::Solution& solution, const mesh::Topology& topology,
                                    const NodalField& field, int threads);

}  // namespace superconv::recovery
