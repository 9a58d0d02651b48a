#pragma once

#include <memory>
#include <vector>

#include "fem/factorisation.hpp"
#include "fem/problem.hpp"
#include "fem/space.hpp"

namespace superconv {

/// Solves a(u_h, v) = load(v) for any number of loads. It factors once in double, and refines with residuals
/// integrated in `Real`. In double that refinement removes the condition number from the rounding error.
template <class Real>
class Solver {
 public:
  /// The space must outlive the solver.
  Solver(const Space<Real>& space, const Operator& op);

  /// The solution with the boundary values of `guess`. Throws Unfinished if refinement does not converge.
  std::vector<Real> solve(const std::vector<Real>& load, std::vector<Real> guess);
  std::vector<Real> solve(const std::vector<Real>& load) {
    return solve(load, std::vector<Real>(load.size()));
  }
  std::vector<Real> solve(const ModelProblem& problem) {
    return solve(space_.load(problem.source), space_.boundary_values(problem.solution));
  }

  /// Raises `conditioning` to what this system shows.
  void assess(Conditioning& conditioning);

  /// a(u, v) for each basis function v.
  std::vector<Real> apply(const std::vector<Real>& u);

 private:
  /// Valid until the next call.
  const std::vector<PointForm<Real>>& forms(int element);

  const Space<Real>& space_;
  Evaluator<Real> coefficients_;
  bool lower_terms_;
  /// Whether the operator is a constant multiple of −Δ.
  bool laplacian_;
  /// With constant coefficients, elements that are shifts of each other are of one kind.
  std::vector<int> kinds_;
  /// The forms of as many kinds as fit a fixed budget of memory. The rest are computed when needed.
  std::vector<std::vector<PointForm<Real>>> kept_forms_;
  std::vector<PointForm<Real>> last_forms_;
  Points<Real> points_;
  std::unique_ptr<Factorisation> factorisation_;
};

}  // namespace superconv
