#pragma once

/// The designs of the ideal cells, applied to a solution.

#include "recovery/derivatives.hpp"
#include "zones/case_designs.hpp"

namespace superconv::zones {

/// Replaces the gradient, and the Hessian if there is one, at each node whose patch lies in one zone. Sets
/// the orders, with zero at the other nodes.
void apply_designs(const ZoneMap& map, const ZoneCases& cases, const CaseDesigns& designs, int threads,
                   recovery::Derivatives& derivatives);

}  // namespace superconv::zones
