#pragma once

/// Superconvergent sets: the common zeros of the error functions, or of their derivatives, in an element.

#include "periodic/error_functions.hpp"
#include "periodic/quantity.hpp"
#include "zeros/coordinate.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {

/// The error functions of the leading terms of one equation, and where they all vanish.
class Superconvergence {
 public:
  Superconvergence(const Discretisation& scheme, Equation equation);
  /// The equations must have the form of the space.
  static std::vector<Superconvergence> sharing_one_solve(const Discretisation& scheme,
                                                         const std::vector<Equation>& equations);

  const Discretisation& scheme() const { return scheme_; }
  Equation equation() const { return equation_; }
  const std::vector<LeadingTerm>& terms() const { return terms_; }
  /// In the order of `terms`. If those are many, the first call solves for them.
  const ErrorFunctions& functions() const;
  /// From the reference element to the cell.
  const AffineMap& local_map(int element) const { return first_functions_.local_map(element); }

  /// Each part of the quantity of each ψ in turn, in the coordinates of `local_map(element)`.
  std::vector<Multivariate> local_conditions(const Quantity& quantity, int element) const;
  /// In those same coordinates. Each is found once.
  const ZeroSet& local_zeros(const Quantity& quantity, int element) const;
  /// In cell coordinates, before any stretching.
  ZeroSet zeros(const Quantity& quantity, int element) const;

 private:
  Superconvergence(Discretisation scheme, Equation equation, std::vector<LeadingTerm> terms,
                   ErrorFunctions functions);
  ZeroSet find_zeros(const Quantity& quantity, int element) const;

  Discretisation scheme_;
  Equation equation_;
  std::vector<LeadingTerm> terms_;
  /// Of all the terms, or of a few that may prove the set empty without the others.
  ErrorFunctions first_functions_;
  /// Only if they are a few.
  mutable std::optional<ErrorFunctions> all_functions_;
  mutable std::map<std::pair<std::string, int>, ZeroSet> known_zeros_;
};

/// Whether a real solution is better at the zeros. It is not where a smooth global error of order 2(n + 1 −
/// m), for a form of order m, is as large as the local one.
bool gains_an_order(const Discretisation& scheme, const Quantity& quantity);

/// What every listing of these points must say, or nothing. `subject` says what is listed.
std::string caveat(const Discretisation& scheme, const Quantity& quantity,
                   std::string_view subject = "these are zeros of ψ");

/// That and what the equation assumes, in few words, for a figure.
std::vector<std::string> figure_remarks(const Superconvergence& problem, const Quantity& quantity);

/// The cell's own coordinates, its bounding box as the unit one, or the element as the reference element.
enum class Frame { cell, unit, reference };

const std::vector<std::string>& frame_names();

/// Printed coordinates are map(x, y, z), with each axis then stretched by the root of `scale_squared`.
struct FrameMap {
  FrameMap(const PeriodicCell& cell, int element, Frame frame);

  /// Of a point that `map` has already moved.
  Coordinate coordinate(const ExactPoint& mapped_point, Axis axis) const {
    return {mapped_point, axis, scale_squared[axis]};
  }

  /// Both steps, for figures. A root that is not rational is rounded far below a double's error.
  AffineMap printed() const;

  AffineMap map;
  Point scale_squared{1, 1, 1};
};

}  // namespace superconv
