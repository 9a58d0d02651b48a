#pragma once

#include <string>
#include <vector>

#include "fem/jet.hpp"
#include "symbolic/evaluator.hpp"

namespace superconv::fem {

/// Runs compiled formulas on many points at a time, which spreads the cost of interpreting each step.
template <class Real>
class Evaluator {
 public:
  explicit Evaluator(const std::vector<Formula>& formulas);

  /// The values of each formula, valid until the next call. Throws InputError at a value that is not finite.
  const std::vector<std::vector<Real>>& operator()(const Points<Real>& points);

 private:
  void run(int index, int count);

  Program program_;
  std::vector<std::string> names_;
  std::vector<std::vector<Real>> registers_;
  std::vector<std::vector<Real>> values_;
};

/// A formula with its gradient.
template <class Real>
class JetEvaluator {
 public:
  explicit JetEvaluator(const Formula& u) : evaluator_({u, u.derivative(Axis::x), u.derivative(Axis::y)}) {}

  std::vector<Jet<Real>> operator()(const Points<Real>& points);

 private:
  Evaluator<Real> evaluator_;
};

}  // namespace superconv::fem
