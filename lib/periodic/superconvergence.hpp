#pragma once

/// Superconvergent sets: the common zeros of the error functions, or of their derivatives, in an element.

#include "periodic/error_functions.hpp"
#include "zeros/coordinate.hpp"
#include "zeros/zero_set.hpp"

namespace superconv {

struct Quantity {
  enum Kind { value, dx, dy, grad, along };

  /// `dx`, or `along(1,-1)`.
  std::string name() const;
  /// The directions of the derivatives, in cell coordinates. None for values.
  std::vector<Point> directions() const;

  Kind kind = dx;
  /// For `along`.
  Point direction{1, 0};
};

const std::vector<std::string>& quantity_names();

/// The error functions of the leading terms of one equation, and where they all vanish.
class Superconvergence {
 public:
  Superconvergence(const Discretisation& space, Equation equation);
  static std::vector<Superconvergence> sharing_one_solve(const Discretisation& space,
                                                         const std::vector<Equation>& equations);

  const Discretisation& space() const { return space_; }
  Equation equation() const { return equation_; }
  const std::vector<LeadingTerm>& terms() const { return terms_; }
  /// In the order of `terms`.
  const ErrorFunctions& functions() const { return functions_; }

  /// Multiples of the quantity of each ψ, in the coordinates of `functions().local_map(element)`. The
  /// gradient gives two for each ψ in turn.
  std::vector<IntegerPolynomial> local_conditions(const Quantity& quantity, int element) const;
  /// In those same coordinates.
  ZeroSet local_zeros(const Quantity& quantity, int element) const;
  /// In cell coordinates, before any stretching.
  ZeroSet zeros(const Quantity& quantity, int element) const;

 private:
  Superconvergence(Discretisation space, Equation equation, std::vector<LeadingTerm> terms,
                   ErrorFunctions functions);

  Discretisation space_;
  Equation equation_;
  std::vector<LeadingTerm> terms_;
  ErrorFunctions functions_;
};

/// What every listing of these points must say, or nothing: at degree 1 the zeros of ψ bring values no gain.
std::string caveat(int degree, const Quantity& quantity);

/// The cell's own coordinates, its bounding box as [0,1]², or the element as the reference element.
enum class Frame { cell, unit, reference };

const std::vector<std::string>& frame_names();

/// Printed coordinates are map(x, y), with each axis then stretched by the root of `scale_squared`.
struct FrameMap {
  FrameMap(const PeriodicCell& cell, int element, Frame frame);

  /// Of a point that `map` has already moved.
  Coordinate coordinate(const ExactPoint& mapped_point, Axis axis) const {
    return {mapped_point, axis, axis == Axis::x ? scale_squared.x : scale_squared.y};
  }

  AffineMap map;
  Point scale_squared{1, 1};
};

}  // namespace superconv
