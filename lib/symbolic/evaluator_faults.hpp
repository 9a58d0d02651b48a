#pragma once

/// Places in the unit square where a formula cannot be used. A grid of samples finds the wide faults, and
/// bisection with intervals finds the poles and zeros between samples. The search is bounded, so finding
/// nothing is no proof.

#include <array>
#include <optional>

#include "symbolic/evaluator.hpp"

namespace superconv {

using Place = std::array<double, 2>;

/// `(0.5, 0.333333)`
std::string place_text(const Place& place);

std::optional<Place> where_not_finite(const Formula& formula);
std::optional<Place> where_not_positive(const Formula& formula);

}  // namespace superconv
