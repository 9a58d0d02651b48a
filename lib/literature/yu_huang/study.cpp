#include "literature/yu_huang/union_jack.hpp"

#include <map>

#include "fem/quadrature.hpp"
#include "literature/yu_huang/expansion_terms.hpp"
#include "literature/yu_huang/poisson_reference.hpp"
#include "literature/yu_huang/study.hpp"
#include "study/series.hpp"

namespace superconv {
namespace {

/// The ingredients of Theorem 3.1 that do not depend on the mesh.
struct ExpansionFunctions {
  ExpansionFunctions(const yu_huang::ExpansionTerms& terms, const Formula& u)
      : g2(yu_huang::differentiated(terms.nodal.homogeneous_part(2), u)),
        g4(yu_huang::differentiated(terms.nodal.homogeneous_part(4), u)),
        w4(poisson_reference(yu_huang::differentiated(terms.source.homogeneous_part(4), u))) {}

  Formula g2;
  Formula g4;
  /// Double precision is enough in any case: it is multiplied by h², and the remainder is of order 4.
  GridFunction<double> w4;
};

/// Errors by node class, far from the boundary and next to it.
struct ByPlace {
  template <class Real>
  void add(int cells, int i, int j, const Real& error) {
    const int distance = std::min({i, j, cells - i, cells - j});
    if (4 * distance >= cells) far[(i + j) % 2].add(error);
    if (distance == 1) near[(i + j) % 2].add(error);
    all.add(error);
  }

  Largest all;
  std::array<Largest, 2> far;
  std::array<Largest, 2> near;
};

template <class Real>
class UnionJackErrors {
 public:
  UnionJackErrors(const PeriodicCell& pattern, const ModelProblem& problem,
                  const std::optional<ExpansionFunctions>& expansion, Series& series)
      : pattern_(pattern),
        problem_(problem),
        expansion_(expansion),
        series_(series),
        exact_(problem.solution) {}

  void record(int cells) {
    std::erase_if(solutions_, [&](const auto& entry) { return entry.first < cells; });
    const NodeValues<Real>& coarse = solution(cells);
    const NodeValues<Real>& fine = solution(2 * cells);
    const std::vector<Real> lines = equispaced<Real>(cells);
    ByPlace nodal, gradient, central, value, extrapolated_central, stencil;
    for (int j = 1; j < cells; ++j) {
      const std::vector<Jet<Real>> exact = exact_(points_in_row(lines, lines[j]));
      for (int i = 1; i < cells; ++i) {
        const Jet<Real> plain = coarse.central(i, j) - exact[i];
        const Jet<Real> averaged = coarse.averaged(i, j) - exact[i];
        const Jet<Real> better = extrapolated(plain, fine.central(2 * i, 2 * j) - exact[i]);
        nodal.add(cells, i, j, plain.value);
        central.add(cells, i, j, plain.gradient_size());
        gradient.add(cells, i, j, averaged.gradient_size());
        value.add(cells, i, j, better.value);
        extrapolated_central.add(cells, i, j, better.gradient_size());
        stencil.add(cells, i, j,
                    extrapolated(averaged, fine.averaged(2 * i, 2 * j) - exact[i]).gradient_size());
      }
    }
    series_.record("nodal", nodal.all.value, 2, series_.rounding(0));
    if (expansion_) record_expansion(coarse);
    record("gradient", gradient.all, at_boundary(2), 1);
    record("central-difference", central.all, 1, 1);
    record("extrapolated-value", value, {4, 2, 2}, 0);
    record("extrapolated-gradient", extrapolated_central, {3, 2, 1}, 1);
    record("extrapolated-stencil", stencil, {4, 4, at_boundary(2)}, 1);
  }

 private:
  /// The differences of Theorem 4.1 cancel the boundary layer only where Δu vanishes at the corners.
  std::optional<int> at_boundary(int order) const {
    return problem_.zero_on_boundary ? std::optional(order) : std::nullopt;
  }

  const NodeValues<Real>& solution(int cells) {
    if (!solutions_.contains(cells)) {
      solutions_.emplace(
          cells, solve_on_union_jack(pattern_, problem_.op, problem_.source,
                                     NodeValues<Real>(cells, problem_.solution), &series_.conditioning()));
    }
    return solutions_.at(cells);
  }

  void record(const std::string& measure, const Largest& error, std::optional<int> order, int derivatives) {
    series_.record(measure, error.value, expansion_ ? order : std::nullopt, series_.rounding(derivatives));
  }

  /// `orders` are those of S₀ and S₁ far from the boundary, and of both next to it.
  void record(const std::string& measure, const ByPlace& errors,
              const std::array<std::optional<int>, 3>& orders, int derivatives) {
    record(measure, errors.far[0], orders[0], derivatives);
    record(measure + "-s1", errors.far[1], orders[1], derivatives);
    record(measure + "-near", errors.near[0], orders[2], derivatives);
    record(measure + "-s1-near", errors.near[1], orders[2], derivatives);
  }

  void record_expansion(const NodeValues<Real>& u_h) {
    const int n = u_h.cells;
    const Real h2 = Real(1) / n / n;
    const NodeValues<Real> u(n, problem_.solution);
    const NodeValues<Real> nodal2 = NodeValues<Real>(n, expansion_->g2).on_s1();
    const NodeValues<Real> nodal4 = NodeValues<Real>(n, expansion_->g4).on_s1();
    const NodeValues<Real> extension2 = extension_by_separation(nodal2);
    const NodeValues<Real> extension4 = extension_by_separation(nodal4);
    std::vector<Probe<double>> probes;
    for (const double at : equispaced<double>(n)) probes.push_back(expansion_->w4.x.probe(at));
    Largest remainder, generalised, without_extension;
    for (int j = 1; j < n; ++j) {
      const std::vector<Jet<double>> w4 = expansion_->w4.row(probes, probes[j]);
      for (int i = 1; i < n; ++i) {
        const Real local = u_h(i, j) - u(i, j) - h2 * (nodal2(i, j) + w4[i].value);
        const Real whole = local + h2 * extension2(i, j);
        without_extension.add(local);
        remainder.add(whole);
        generalised.add(whole - h2 * h2 * (nodal4(i, j) - extension4(i, j)));
      }
    }
    const double rounding = series_.rounding(0) + 1e-12 * problem_.size * approximate(h2);
    series_.record("expansion", remainder.value, 4, rounding);
    series_.record("expansion-with-g4", generalised.value, 4, rounding);
    series_.record("expansion-without-g2", without_extension.value, 2, rounding);
  }

  const PeriodicCell& pattern_;
  const ModelProblem& problem_;
  const std::optional<ExpansionFunctions>& expansion_;
  Series& series_;
  JetEvaluator<Real> exact_;
  /// The finer solution of one mesh is often the next mesh's own.
  std::map<int, NodeValues<Real>> solutions_;
};

}  // namespace

Study study_union_jack(const PeriodicCell& pattern, const StudySettings& given) {
  const StudySettings settings = with_default_solution(given, bubble_solution);
  const ModelProblem problem(settings.problem);
  Series series(settings, problem,
                {{16, 32, 64, 128}, 1, 4, 2, 2, "the Union Jack mesh repeats every 2 cells"});
  const Operator& op = problem.op;
  std::optional<ExpansionFunctions> expansion;
  if (!problem.singularity.empty()) {
    series.note("The expansion needs four bounded derivatives, so it is not measured.");
  } else if (op.like_laplacian() && op.a0.is_zero() && (op.a11 - op.a22).is_zero()) {
    expansion.emplace(yu_huang::ExpansionTerms(pattern), problem.solution);
  } else {
    series.note(
        "Yu and Huang's theorems are for the Laplacian. With these coefficients there is no expansion to "
        "measure, and no order is promised.");
  }
  if (!problem.zero_on_boundary) {
    series.note(
        "The theorems take a solution that is zero on the boundary. This one is not, so gradients may lose "
        "an order at the corners.");
  }
  return in_precision(series.digits(), [&](auto zero) {
    UnionJackErrors<decltype(zero)> errors(pattern, problem, expansion, series);
    series.run([&](int cells) { errors.record(cells); });
    return series.finish("Linear elements on the Union Jack mesh");
  });
}

}  // namespace superconv
