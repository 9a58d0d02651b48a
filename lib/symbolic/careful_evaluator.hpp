#pragma once

#include <array>
#include <optional>
#include <vector>

#include "exact/integer.hpp"
#include "symbolic/evaluator.hpp"

namespace superconv {

/// x, y and z.
using Place = std::array<double, 3>;

/// Runs a program at one point with Arb, whose exponents have no bound. It is for the few points at which
/// floating point fails although the formula has a value, as exp(1000 x)/exp(1000) and sin(x)/x do.
class CarefulEvaluator {
 public:
  explicit CarefulEvaluator(const Program& program);

  /// Each output, which is not finite where it has no value or is too large. Several threads may call it.
  std::vector<double> operator()(const Place& place) const;

  /// The limit of an output towards a point on the boundary of the unit interval, square or cube, from
  /// inside and to about `bits` bits. Empty if the point is not on the boundary, or the values do not settle.
  std::optional<Rational> limit(int output, const std::vector<Rational>& point, int bits) const;

 private:
  struct Step {
    Program::Operation operation;
    int left;
    int right;
    Integer numerator;
    Integer denominator;
  };
  class Registers;

  std::vector<Step> steps_;
  std::vector<int> outputs_;
};

}  // namespace superconv
