#include "literature/luo_lin/corrections.hpp"

#include <fmt/format.h>

#include "fem/quadrature.hpp"
#include "literature/luo_lin/study.hpp"
#include "study/series.hpp"
#include "superconv/error.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// `h1` is the broken seminorm, and `max1` the larger of |e| and the components of ∇e.
enum class Norm { l2, h1, max, max1 };

template <class Real>
struct Measure {
  std::string name;
  const CorrectedFunction<Real>* function;
  /// Whether the error is the function's distance from u, or the function itself.
  bool against_solution;
  Norm norm;
  std::optional<int> order;
  /// Over [¼,¾]² alone.
  bool local = false;
  /// The integral of the square, or the maximum.
  double total = 0;

  bool integral() const { return norm == Norm::l2 || norm == Norm::h1; }
};

/// Integrals take 5×5 Gauss points a cell, and maxima 5×5 equispaced ones.
template <class Real>
void sweep(const TensorGrid<Real>& grid, const Formula& solution, bool integrals,
           std::vector<Measure<Real>>& measures) {
  constexpr int count = 5;
  constexpr double slack = 1e-12;
  const LineRule<Real> gauss = gauss_rule<Real>(count);
  const CellSampler<Real> sampler(grid, integrals ? gauss.points : equispaced<Real>(count - 1));
  // The two axes are alike.
  std::vector<double> weights;
  std::vector<char> central;
  for (int k = 0; k < sampler.rows(); ++k) {
    const double low = approximate(grid.x[k / count]);
    const double high = approximate(grid.x[k / count + 1]);
    weights.push_back((high - low) * approximate(gauss.weights[k % count]));
    const double at = low + (high - low) * (k % count) / (count - 1);
    central.push_back(high > 0.25 + slack && low < 0.75 - slack && abs(at - 0.5) < 0.25 + slack);
  }
  JetEvaluator<Real> evaluator(solution);
  std::vector<Jet<double>> errors(weights.size());
  for (int row = 0; row < sampler.rows(); ++row) {
    checkpoint();
    const std::vector<Jet<Real>> exact = evaluator(sampler.points(row));
    const CorrectedFunction<Real>* sampled = nullptr;
    for (Measure<Real>& measure : measures) {
      if (measure.integral() != integrals || (measure.local && !central[row])) continue;
      if (std::exchange(sampled, measure.function) != measure.function) {
        const std::vector<Jet<Real>> jets = sampler(*sampled, row);
        for (int k = 0; k < jets.size(); ++k) {
          const Jet<Real> error = measure.against_solution ? jets[k] - exact[k] : jets[k];
          errors[k] = {approximate(error.value), approximate(error.dx), approximate(error.dy)};
        }
      }
      double total = measure.total;
      for (int k = 0; k < errors.size(); ++k) {
        const auto& [value, dx, dy] = errors[k];
        if (integrals) {
          total += weights[row] * weights[k] * (measure.norm == Norm::l2 ? value * value : dx * dx + dy * dy);
        } else if (!measure.local || central[k]) {
          total = std::max({total, abs(value), measure.norm == Norm::max1 ? errors[k].gradient_size() : 0});
        }
      }
      measure.total = total;
    }
  }
}

template <class Real>
WilsonCorrections<Real> corrections(const TensorGrid<Real>& grid, const ModelProblem& problem,
                                    EdgeTerms edge_terms) {
  WilsonProjection<Real> project(grid, problem.op, edge_terms);
  return {project, problem};
}

/// The bilinear solution, and h² W₁ in the bilinear space.
template <class Real>
std::array<CorrectedFunction<Real>, 2> bilinear_solutions(const TensorGrid<Real>& grid,
                                                          const ModelProblem& problem) {
  const FunctionSpace<Real> space(*find_family("lagrange"), 1, grid);
  Solver<Real> solver(space, problem.form);
  return {corrected_function(space, grid, solver.solve(problem)),
          corrected_function(space, grid, solver.solve(expansion_load(space, problem)))};
}

template <class Real>
void record(Series& series, int cells, MeshSpacing spacing, const ModelProblem& problem,
            EdgeTerms edge_terms) {
  const TensorGrid<Real> grid = unit_grid<Real>(spacing, cells);
  const auto if_uniform = [&](int order) {
    return spacing == MeshSpacing::uniform ? std::optional(order) : std::nullopt;
  };
  const WilsonCorrections<Real> wilson = corrections(grid, problem, edge_terms);
  const auto [bilinear, leading_term] = bilinear_solutions(grid, problem);
  const CorrectedFunction<Real> gap = bilinear.plus(-1, wilson.solution.interpolated(1));
  const CorrectedFunction<Real> remainder = gap.plus(-1, leading_term);
  std::vector<Measure<Real>> measures{
      {"l2", &wilson.solution, true, Norm::l2, 2},
      {"h1", &wilson.solution, true, Norm::h1, 1},
      {"bilinear-l2", &bilinear, true, Norm::l2, 2},
      {"bilinear-h1", &bilinear, true, Norm::h1, 1},
      {"supercloseness-h1", &gap, false, Norm::h1, 2},
      {"supercloseness-max", &gap, false, Norm::max1, 2},
      {"interpolated-h1", &wilson.interpolated, true, Norm::h1, 2},
      {"interpolated-max", &wilson.interpolated, true, Norm::max1, 2},
      {"interpolated-local", &wilson.interpolated, true, Norm::max1, 2, true},
      {"expansion", &remainder, false, Norm::max1, if_uniform(3)},
      {"star1-l2", &wilson.star1, true, Norm::l2, 3},
      {"star1-max", &wilson.star1, true, Norm::max, 3},
      {"star2-h1", &wilson.star2, true, Norm::h1, if_uniform(3)},
      {"star2-local", &wilson.star2, true, Norm::max1, if_uniform(3), true},
      {"star3-max", &wilson.star3, true, Norm::max, if_uniform(4), true},
  };
  for (const bool integrals : {true, false}) sweep(grid, problem.solution, integrals, measures);
  for (const Measure<Real>& measure : measures) {
    series.record(measure.name, measure.integral() ? std::sqrt(measure.total) : measure.total, measure.order,
                  series.rounding(measure.norm == Norm::h1 || measure.norm == Norm::max1 ? 1 : 0));
  }
}

}  // namespace

Study study_wilson(StudySettings settings, MeshSpacing spacing, EdgeTerms edge_terms) {
  Problem& text = settings.problem;
  if ((text.solution + text.a11 + text.a12 + text.a22 + text.a1 + text.a2 + text.a0).empty())
    text = wilson_problem();
  if (text.solution.empty()) text.solution = bubble_solution;
  const ModelProblem problem(text);
  for (const Formula& term : {problem.op.a12, problem.op.a1, problem.op.a2, problem.op.a0}) {
    if (term.is_zero()) continue;
    throw InputError(fmt::format(
        "the Wilson study is for -(a11 u_x)_x - (a22 u_y)_y = f, and cannot take {}. Leave it out.",
        term.name()));
  }
  Series series(settings, problem, {{16, 32, 64, 128}, 1, 3, 4, 4, "the interpolant I^4h joins 4x4 cells"});
  if (spacing != MeshSpacing::uniform) {
    series.note("The expansion, u** and u*** rest on a uniform mesh, so no order is promised for them here.");
  }
  if (problem.op.like_laplacian()) {
    series.note(
        "With constant coefficients Wilson's vertex values are the bilinear ones, so the supercloseness and "
        "the expansion are zero. Give a variable --a11 or --a22 to see them.");
  }
  return in_precision(series.digits(), [&](auto zero) {
    series.run([&](int cells) { record<decltype(zero)>(series, cells, spacing, problem, edge_terms); });
    return series.finish(
        fmt::format("Wilson's element, {} mesh", spacing_names()[static_cast<int>(spacing)]));
  });
}

}  // namespace superconv
