#include "postprocess/recovery.hpp"

#include <fmt/format.h>

#include "fem/quadrature.hpp"
#include "postprocess/baselines.hpp"
#include "postprocess/samples.hpp"
#include "study/recovery.hpp"
#include "study/series.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

struct ExpectedOrders {
  ExpectedOrders(const RecoveryMethod& method, Samples::Kind kind, MeshSpacing spacing, const Operator& op) {
    const int k = method.degree;
    const bool even = k % 2 == 0;
    // On the graded mesh neighbours differ by O(h²), which keeps one order of any cancellation between them.
    const bool paired = spacing != MeshSpacing::alternating;
    supercloseness = op.like_laplacian() && k > 1 ? k + 2 : k + 1;
    patch = kind == Samples::gauss ? k + 1 : k;
    averaging = !even && paired ? k + 1 : k;
    least_squares = even && paired ? supercloseness : k + 1;
    vertices = fixed_vertices = kind == Samples::gauss ? least_squares : averaging;
    if (kind == Samples::gauss && even && paired) fixed_vertices = k + 2;
    if (kind == Samples::ultra && spacing == MeshSpacing::uniform &&
        method.formula == RecoveryFormula::line) {
      vertices = supercloseness;
      fixed_vertices = supercloseness == k + 2 ? k + 3 : k + 1;
    }
  }

  int vertices;
  int fixed_vertices;
  int patch;
  int supercloseness;
  int averaging;
  int least_squares;
};

/// The measures of one mesh, whose two axes are alike.
template <class Real>
class RecoveryErrors {
 public:
  RecoveryErrors(const TensorGrid<Real>& grid, const RecoveryMethod& method, const Samples& samples,
                 const ModelProblem& problem, Conditioning& conditioning)
      : grid_(grid),
        formula_(method.formula),
        offsets_(samples.offsets<Real>()),
        solution_(problem.solution),
        exact_(problem.solution),
        u_h_(solve_on_grid(grid, method.degree, problem.op, problem.source, problem.solution, &conditioning)),
        recovered_(recovery_probes(u_h_.x, offsets_, formula_)) {}

  void record(Series& series, const ExpectedOrders& expected) {
    const double rounding = series.rounding(1);
    const auto averaged = averaging_probes(u_h_.x);
    const auto fitted = spr_probes(u_h_.x);
    const PolynomialPreserving<Real> preserving(u_h_);
    Largest vertices, averaging, spr, ppr;
    for (int j = 0; j < recovered_.size(); ++j) {
      const std::vector<Jet<Real>> exact = exact_(points_in_row(places(recovered_), recovered_[j].at));
      add_errors(u_h_.row(recovered_, recovered_[j]), exact, vertices);
      add_errors(u_h_.row(averaged, averaged[j]), exact, averaging);
      add_errors(u_h_.row(fitted, fitted[j]), exact, spr);
      add_errors(preserving.row(j), exact, ppr);
    }
    series.record("vertices", vertices.value, expected.vertices, rounding);
    if (grid_.columns() % 4 == 0) record_fixed_vertices(series, expected.fixed_vertices);
    series.record("patch", patch_error().value, expected.patch, rounding);
    series.record("supercloseness", supercloseness().value, expected.supercloseness, rounding);
    series.record("averaging", averaging.value, expected.averaging, rounding);
    series.record("spr", spr.value, expected.least_squares, rounding);
    series.record("ppr", ppr.value, expected.least_squares, rounding);
  }

 private:
  static void add_errors(const std::vector<Jet<Real>>& row, const std::vector<Jet<Real>>& exact,
                         Largest& largest) {
    for (int i = 0; i < row.size(); ++i) largest.add((row[i] - exact[i]).gradient_size());
  }

  void record_fixed_vertices(Series& series, int order) {
    const auto one_sided = one_sided_probes(u_h_.x);
    const double rounding = series.rounding(1);
    Largest gradient, dx, effectivity, effectivity_rounding;
    const int step = grid_.columns() / 4;
    for (int j = step - 1; j < recovered_.size(); j += step) {
      for (int i = step - 1; i < recovered_.size(); i += step) {
        const Jet<Real> exact = exact_({{recovered_[i].at}, {recovered_[j].at}})[0];
        const Jet<Real> recovered = u_h_.row({recovered_[i]}, recovered_[j])[0];
        const Jet<Real> own = u_h_.row({one_sided[i]}, one_sided[j])[0];
        gradient.add((recovered - exact).gradient_size());
        dx.add(recovered.dx - exact.dx);
        const Real error = (own - exact).gradient_size();
        if (error <= rounding) continue;  // there is nothing to estimate
        effectivity.add((recovered - own).gradient_size() / error - 1);
        effectivity_rounding.add(rounding / error);
      }
    }
    series.record("fixed-vertices", gradient.value, order, rounding);
    series.record("fixed-vertices-dx", dx.value, order, rounding);
    series.record("effectivity", effectivity.value, order - u_h_.x.degree,
                  effectivity_rounding.value.value_or(0));
  }

  /// Over the two intervals through each vertex, or over its whole patch.
  Largest patch_error() {
    std::vector<Probe<Real>> across;
    for (int vertex = 1; vertex < grid_.columns(); ++vertex) {
      const std::vector<Real>& lines = grid_.x;
      for (const Real& at : {lines[vertex - 1], (lines[vertex - 1] + lines[vertex]) / 2, lines[vertex],
                             (lines[vertex] + lines[vertex + 1]) / 2, lines[vertex + 1]}) {
        across.push_back(interpolating_probe(u_h_.x, offsets_, vertex, at));
      }
    }
    Largest largest;
    const auto compare = [&](const auto& in_x, const auto& in_y, bool along_x, bool along_y) {
      const std::vector<Real> x = places(in_x);
      for (const Probe<Real>& probe : in_y) {
        const std::vector<Jet<Real>> exact = exact_(points_in_row(x, probe.at));
        const std::vector<Jet<Real>> row = u_h_.row(in_x, probe);
        for (int i = 0; i < row.size(); ++i) {
          if (along_x) largest.add(row[i].dx - exact[i].dx);
          if (along_y) largest.add(row[i].dy - exact[i].dy);
        }
      }
    };
    if (formula_ == RecoveryFormula::patch) {
      compare(across, across, true, true);
    } else {
      compare(across, recovered_, true, false);
      compare(recovered_, across, false, true);
    }
    return largest;
  }

  /// ‖π_k u − u_h‖ in W^{1,∞}.
  Largest supercloseness() const {
    GridFunction<Real> difference = projection_interpolant(grid_, u_h_.x.degree, solution_);
    difference.values = combined(std::move(difference.values), -1, u_h_.values);
    const auto probes = u_h_.x.probes(grid_.x, lobatto_points<Real>(u_h_.x.degree + 1));
    Largest largest;
    for (const Probe<Real>& probe : probes) {
      for (const Jet<Real>& jet : difference.row(probes, probe))
        largest.add(std::max(abs(jet.value), jet.gradient_size()));
    }
    return largest;
  }

  TensorGrid<Real> grid_;
  RecoveryFormula formula_;
  std::vector<Real> offsets_;
  Formula solution_;
  JetEvaluator<Real> exact_;
  GridFunction<Real> u_h_;
  std::vector<Probe<Real>> recovered_;
};

}  // namespace

Study study_recovery(const RecoveryMethod& method, const StudySettings& given, MeshSpacing spacing) {
  const int k = parse_count("--degree", std::to_string(method.degree), 1, limits::study_degree);
  const Samples samples(k, method.samples);
  const StudySettings settings = with_default_solution(given, wave_solution);
  const ModelProblem problem(settings.problem);
  const bool alternating = spacing == MeshSpacing::alternating;
  Series series(settings, problem,
                {k < 3   ? std::vector{8, 16, 32, 64}
                 : k < 6 ? std::vector{4, 8, 16, 32}
                         : std::vector{4, 8, 16},
                 k, 1.0 * k * k, 2, alternating ? 2 : 1, "the alternating mesh is made of pairs of cells"});
  if (!std::ranges::all_of(series.meshes(), [](int cells) { return cells % 4 == 0; })) {
    series.note(
        "Only meshes with a multiple of 4 cells have the nine fixed vertices, and so an effectivity.");
  }
  if (samples.kind == Samples::ultra && spacing != MeshSpacing::uniform) {
    series.note("The ultra samples need a locally uniform mesh. On this one they lose their extra order.");
  }
  const ExpectedOrders expected(method, samples.kind, spacing, problem.op);
  return in_precision(series.digits(), [&](auto zero) {
    using Real = decltype(zero);
    series.run([&](int cells) {
      RecoveryErrors<Real>(unit_grid<Real>(spacing, cells), method, samples, problem, series.conditioning())
          .record(series, expected);
    });
    return series.finish(fmt::format("Recovery for Q{}: {} samples, {} formula, {} mesh", k,
                                     std::array{"Gauss", "ultra", "given"}[samples.kind],
                                     formula_names()[static_cast<int>(method.formula)],
                                     spacing_names()[static_cast<int>(spacing)]));
  });
}

}  // namespace superconv
