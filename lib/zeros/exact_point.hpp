#pragma once

/// A point of the plane with algebraic coordinates, known exactly.

#include <memory>

#include "zeros/real_roots.hpp"

namespace superconv {

/// Copies share the digits found so far, so they are not for two threads at once.
class ExactPoint {
 public:
  /// One way to pin a point down.
  struct Definition {
    virtual ~Definition() = default;
    virtual BallPoint enclose(long bits) const = 0;
    virtual bool vanishes(const IntegerPolynomial& p) const = 0;
  };

  explicit ExactPoint(std::shared_ptr<const Definition> definition) : definition_(std::move(definition)) {}
  explicit ExactPoint(const Point& point);
  /// origin + t·direction
  ExactPoint(const Point& origin, const Point& direction, RealRoot t);
  ExactPoint(RealRoot x, RealRoot y);

  /// Holds the point, with radii below 2^-bits.
  BallPoint enclose(long bits) const { return definition_->enclose(bits); }
  /// Whether p is zero at the point. Exact; throws Unfinished if the proof is out of reach.
  bool vanishes(const IntegerPolynomial& p) const;
  /// The exact sign of p at the point.
  int sign(const IntegerPolynomial& p) const;
  ExactPoint mapped(const AffineMap& map) const;

 private:
  std::shared_ptr<const Definition> definition_;
};

/// The image of a box.
BallPoint apply(const AffineMap& map, const BallPoint& point, long precision);

}  // namespace superconv
