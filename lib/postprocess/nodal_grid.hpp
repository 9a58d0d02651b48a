#pragma once

/// Nodal values from another code: finding their grid, and recovering the gradient on it.

#include "superconv/recovery.hpp"

namespace superconv::fem {

/// As `recover_gradient` describes it.
Recovery recover_from_nodes(const std::vector<NodalValue>& nodes, const RecoveryMethod& method);

}  // namespace superconv::fem
