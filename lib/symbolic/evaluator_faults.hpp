#pragma once

/// Places in the unit interval, square or cube where a formula cannot be used. A grid of samples finds the
/// wide faults, and bisection with intervals finds the poles and zeros between samples. The search is
/// bounded, so finding nothing is no proof. Overflow on the way to a value is no fault, and on the boundary a
/// limit from inside serves as the value.

#include <optional>
#include <string>

#include "symbolic/careful_evaluator.hpp"

namespace superconv {

/// `(0.5, 0.333333)`
std::string place_text(const Place& place, int dimension);

bool is_corner(const Place& place, int dimension);

struct Faults {
  std::optional<Place> inside;
  /// A corner only if the rest of the boundary showed none.
  std::optional<Place> on_boundary;

  std::optional<Place> any() const { return inside ? inside : on_boundary; }
};

/// A jump of atan2 counts as well.
Faults where_not_finite(const Formula& formula, int dimension);
Faults where_not_positive(const Formula& formula, int dimension);

}  // namespace superconv
