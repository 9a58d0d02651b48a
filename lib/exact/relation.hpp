#pragma once

#include <optional>
#include <vector>

#include "exact/ball.hpp"

namespace superconv {

/// A guess, by lattice reduction, at small integers c with Σ cₖ valuesₖ = 0. The values are known to about
/// 2^-bits. Nothing unless the sum is far nearer to zero than chance would bring it. The caller must prove
/// it.
std::optional<std::vector<Integer>> guess_relation(const std::vector<Ball>& values, long bits);

}  // namespace superconv
