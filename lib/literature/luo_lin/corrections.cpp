#include "literature/luo_lin/corrections.hpp"

#include "fem/quadrature.hpp"
#include "support/progress.hpp"

namespace superconv {

template <class Real>
CorrectedFunction<Real> CorrectedFunction<Real>::plus(int factor, const CorrectedFunction& other) const {
  CorrectedFunction sum = *this;
  for (const auto& [m, part] : other.interpolants) {
    const GridFunction<Real> zero{part.x, part.y, std::vector<Real>(part.values.size())};
    std::vector<Real>& values = sum.interpolants.try_emplace(m, zero).first->second.values;
    values = combined(std::move(values), factor, part.values);
  }
  if (!other.bubbles.empty()) {
    sum.bubbles.resize(other.bubbles.size());
    sum.bubbles = combined(std::move(sum.bubbles), factor, other.bubbles);
  }
  return sum;
}

template <class Real>
CorrectedFunction<Real> CorrectedFunction<Real>::interpolated(int m) const {
  const GridFunction<Real>& first = interpolants.begin()->second;
  GridFunction<Real> sum{{m, first.x.nodes}, {m, first.y.nodes}, std::vector<Real>(first.values.size())};
  for (const auto& entry : interpolants) sum.values = combined(std::move(sum.values), 1, entry.second.values);
  return {{{m, sum}}};
}

template <class Real>
CorrectedFunction<Real> corrected_function(const FunctionSpace<Real>& space, const TensorGrid<Real>& grid,
                                           const std::vector<Real>& coefficients) {
  GridFunction<Real> bilinear{{1, grid.x}, {1, grid.y}, std::vector<Real>(space.numbering.shared_count())};
  auto bubbles = coefficients.begin();
  for (const int vertex : grid_vertices(space, grid.columns())) bilinear.values[vertex] = *bubbles++;
  return {{{1, bilinear}}, {bubbles, coefficients.end()}};
}

template <class Real>
CellSampler<Real>::CellSampler(const TensorGrid<Real>& grid, std::vector<Real> reference)
    : grid_(grid), reference_(std::move(reference)) {
  for (const int m : {1, 2, 4}) {
    in_x_[m] = NodalAxis<Real>{m, grid.x}.probes(grid.x, reference_);
    in_y_[m] = NodalAxis<Real>{m, grid.y}.probes(grid.y, reference_);
  }
}

template <class Real>
std::vector<Jet<Real>> CellSampler<Real>::operator()(const CorrectedFunction<Real>& function, int row) const {
  std::vector<Jet<Real>> jets;
  for (const auto& [m, part] : function.interpolants) {
    std::vector<Jet<Real>> values = part.row(in_x_.at(m), in_y_.at(m)[row]);
    for (int p = 0; p < jets.size(); ++p) values[p] = values[p] + jets[p];
    jets = std::move(values);
  }
  if (function.bubbles.empty()) return jets;
  const int count = static_cast<int>(reference_.size());
  const int j = row / count;
  const Real& t = reference_[row % count];
  const Jet<Real> in_y{4 * t * (1 - t), 0, (4 - 8 * t) / (grid_.y[j + 1] - grid_.y[j])};
  for (int p = 0; p < count; ++p) {
    const Real value = 4 * reference_[p] * (1 - reference_[p]);
    const Real slope = 4 - 8 * reference_[p];
    for (int i = 0; i < grid_.columns(); ++i) {
      const Real* bubble = &function.bubbles[2 * (j * grid_.columns() + i)];
      jets[i * count + p].add(bubble[0], {value, slope / (grid_.x[i + 1] - grid_.x[i])});
      jets[i * count + p].add(bubble[1], in_y);
    }
  }
  return jets;
}

template <class Real>
WilsonProjection<Real>::WilsonProjection(const TensorGrid<Real>& grid, const Operator& op,
                                         EdgeTerms edge_terms)
    : grid_(grid),
      space_(*find_family("wilson"), 1, grid),
      solver_(space_, op.form()),
      coefficients_({op.a11, op.a22}),
      edge_terms_(edge_terms) {}

template <class Real>
std::vector<Real> WilsonProjection<Real>::cell_terms(const CorrectedFunction<Real>& w) {
  const int count = static_cast<int>(space_.line_rule().points.size());
  const CellSampler<Real> sampler(grid_, space_.line_rule().points);
  std::vector<std::vector<Jet<Real>>> rows(count);
  std::vector<std::vector<Real>> flux;
  return space_.load(
      test_slopes, [&](int e, const Points<Real>& points) -> auto& {
        const int i = e % grid_.columns();
        for (int q = 0; i == 0 && q < count; ++q) rows[q] = sampler(w, e / grid_.columns() * count + q);
        flux = coefficients_(points);
        for (int p = 0; p < points.size(); ++p) {
          const Jet<Real>& jet = rows[p / count][i * count + p % count];
          flux[0][p] *= jet.dx;
          flux[1][p] *= jet.dy;
        }
        return flux;
      });
}

/// Only the interior modes jump: 4s(1 − s) across horizontal edges, and 4t(1 − t) across vertical ones. Each
/// cell brings its outward flux, of which half counts for it and half, negated, for its neighbour.
template <class Real>
void WilsonProjection<Real>::add_edge_terms(const CorrectedFunction<Real>& w, std::vector<Real>& load) {
  const LineRule<Real>& gauss = space_.line_rule();
  std::vector<Real> reference{0, 1};
  std::vector<Real> weights(2);
  for (int p = 0; p < gauss.points.size(); ++p) {
    reference.push_back(gauss.points[p]);
    weights.push_back(gauss.weights[p] * 4 * gauss.points[p] * (1 - gauss.points[p]));
  }
  const int count = static_cast<int>(reference.size());
  const auto share = [&](int i, int j, int next_i, int next_j, int mode, const Real& flux) {
    const bool interior = next_i >= 0 && next_i < grid_.columns() && next_j >= 0 && next_j < grid_.rows();
    load[space_.numbering.unknown(j * grid_.columns() + i, mode)] -= interior ? flux / 2 : flux;
    if (interior) load[space_.numbering.unknown(next_j * grid_.columns() + next_i, mode)] += flux / 2;
  };
  const CellSampler<Real> sampler(grid_, reference);
  for (int row = 0; row < sampler.rows(); ++row) {
    checkpoint();
    const int j = row / count;
    const int q = row % count;
    const std::vector<Jet<Real>> jets = sampler(w, row);
    const auto& a = coefficients_(sampler.points(row));
    for (int k = 0; k < jets.size(); ++k) {
      const int i = k / count;
      const int p = k % count;
      if (q < 2 && p >= 2) {
        const int outward = 2 * q - 1;
        share(i, j, i, j + outward, 4,
              outward * weights[p] * (grid_.x[i + 1] - grid_.x[i]) * a[1][k] * jets[k].dy);
      } else if (p < 2 && q >= 2) {
        const int outward = 2 * p - 1;
        share(i, j, i + outward, j, 5,
              outward * weights[q] * (grid_.y[j + 1] - grid_.y[j]) * a[0][k] * jets[k].dx);
      }
    }
  }
}

template <class Real>
CorrectedFunction<Real> WilsonProjection<Real>::operator()(const CorrectedFunction<Real>& w) {
  std::vector<Real> load = cell_terms(w);
  if (edge_terms_ == EdgeTerms::included) add_edge_terms(w, load);
  const std::vector<Real> nodal = w.interpolated(1).interpolants.at(1).values;
  std::vector<Real> guess;
  for (const int vertex : grid_vertices(space_, grid_.columns())) guess.push_back(nodal[vertex]);
  guess.resize(load.size());
  return corrected_function(space_, grid_, solver_.solve(load, std::move(guess)));
}

template <class Real>
WilsonCorrections<Real>::WilsonCorrections(WilsonProjection<Real>& project, const ModelProblem& problem)
    : solution(project(problem)), interpolated(solution.interpolated(2)) {
  const auto defect = [&](const CorrectedFunction<Real>& w) { return solution.plus(-1, project(w)); };
  const CorrectedFunction<Real> quartic = solution.interpolated(4);
  star1 = interpolated.plus(1, defect(interpolated));
  star2 = quartic.plus(1, defect(quartic).interpolated(2));
  star3 = star2.plus(1, defect(star2).interpolated(2));
}

template <class Real>
std::vector<Real> expansion_load(const FunctionSpace<Real>& bilinear, const ModelProblem& problem) {
  const auto factor = [&](const Formula& a, Axis axis) {
    const Formula slope = a.derivative(axis);
    return 0 - slope * (slope * problem.solution.derivative(axis) + problem.source) / (3 * a);
  };
  Evaluator<Real> factors({factor(problem.op.a11, Axis::x), factor(problem.op.a22, Axis::y)});
  std::vector<std::vector<Real>> density;
  return bilinear.load(
      test_slopes, [&](int e, const Points<Real>& points) -> auto& {
        const ElementMap<Real> map = bilinear.map(e);
        density = factors(points);
        for (const int axis : {0, 1}) {
          const Real half_width = map.jacobian.at(axis).at(axis) / 2;
          for (Real& value : density[axis]) value *= half_width * half_width;
        }
        return density;
      });
}

#define INSTANTIATE(Real)                                                                                  \
  template struct CorrectedFunction<Real>;                                                                 \
  template CorrectedFunction<Real> corrected_function(const FunctionSpace<Real>&, const TensorGrid<Real>&, \
                                                      const std::vector<Real>&);                           \
  template class CellSampler<Real>;                                                                        \
  template class WilsonProjection<Real>;                                                                   \
  template struct WilsonCorrections<Real>;                                                                 \
  template std::vector<Real> expansion_load(const FunctionSpace<Real>&, const ModelProblem&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
