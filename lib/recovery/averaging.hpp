#pragma once

/// The plain mean of the gradients that a node's cells have there, as in ParaView.

#include "recovery/patch_recovery.hpp"

namespace superconv::recovery {

/// Throws InputError if all the cells at a node are degenerate there.
NodalGradient averaged(const mesh::Solution& solution, const NodalField& field);

/// On a slender patch, what a fit misses along the patch or round its bend is divided by the thickness, and
/// can swamp the derivative across it. The cells' own gradients follow the layer. So the mean is taken where
/// it lies within a few standard errors of the fit. That moves no gradient by more than the order of the
/// fit's own error, and leaves a polynomial of the fit's degree exact.
void average_where_unsure(const mesh::Solution& solution, const NodalField& field, const FitDoubts& doubts,
                          int threads, NodalGradient& fitted);

}  // namespace superconv::recovery
