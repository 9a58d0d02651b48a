#pragma once

#include <string>
#include <vector>

#include "fem/jet.hpp"
#include "symbolic/batch.hpp"
#include "symbolic/careful_evaluator.hpp"

namespace superconv {

/// Runs formulas on points of the unit interval, square or cube. On the boundary, a limit from inside serves
/// as the value.
template <class Real>
class Evaluator {
 public:
  /// The last `may_be_singular` formulas give NaN where they have no value.
  explicit Evaluator(const std::vector<Formula>& formulas, int may_be_singular = 0)
      : Evaluator(formulas, compile(formulas), may_be_singular) {}

  /// The values of each formula, valid until the next call. Throws InputError at a value that is not finite.
  const std::vector<std::vector<Real>>& operator()(const Points<Real>& points);

 private:
  Evaluator(const std::vector<Formula>& formulas, const Program& program, int may_be_singular);
  void mend(const Points<Real>& points, int index);

  Batch<Real> batch_;
  CarefulEvaluator careful_;
  /// Of the formulas that must be finite.
  std::vector<std::string> names_;
  std::vector<std::vector<Real>> values_;
};

/// A formula with its gradient, which is NaN at a singular point.
template <class Real>
class JetEvaluator {
 public:
  explicit JetEvaluator(const Formula& u)
      : evaluator_({u, u.derivative(Axis::x), u.derivative(Axis::y)}, 2) {}

  std::vector<Jet<Real>> operator()(const Points<Real>& points);

 private:
  Evaluator<Real> evaluator_;
};

}  // namespace superconv
