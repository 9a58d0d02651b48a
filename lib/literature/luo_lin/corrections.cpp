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
CorrectedFunction<Real> corrected_function(const TensorGrid<Real>& grid,
                                           const std::vector<Real>& coefficients) {
  const auto bubbles = coefficients.begin() + grid.x.size() * grid.y.size();
  const GridFunction<Real> bilinear{{1, grid.x}, {1, grid.y}, {coefficients.begin(), bubbles}};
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
      space_(grid.mesh(), Element::wilson()),
      solver_(space_, op),
      coefficients_({op.a11, op.a22}),
      edge_terms_(edge_terms) {}

template <class Real>
std::vector<Real> WilsonProjection<Real>::cell_terms(const CorrectedFunction<Real>& w) {
  const int count = space_.element.quadrature_points();
  const CellSampler<Real> sampler(grid_, gauss_rule<Real>(count).points);
  std::vector<std::vector<Jet<Real>>> rows(count);
  return space_.weak_load([&](int e, const Points<Real>& points, Density<Real>& density) {
    const int i = e % grid_.columns();
    for (int q = 0; i == 0 && q < count; ++q) rows[q] = sampler(w, e / grid_.columns() * count + q);
    const auto& a = coefficients_(points);
    density.dx = a[0];
    density.dy = a[1];
    for (int p = 0; p < points.size(); ++p) {
      const Jet<Real>& jet = rows[p / count][i * count + p % count];
      density.dx[p] *= jet.dx;
      density.dy[p] *= jet.dy;
    }
  });
}

/// Only the interior modes jump: 4s(1 − s) across horizontal edges, and 4t(1 − t) across vertical ones. Each
/// cell brings its outward flux, of which half counts for it and half, negated, for its neighbour.
template <class Real>
void WilsonProjection<Real>::add_edge_terms(const CorrectedFunction<Real>& w, std::vector<Real>& load) {
  const LineRule<Real> gauss = gauss_rule<Real>(space_.element.quadrature_points());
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
  std::vector<Real> guess = w.interpolated(1).interpolants.at(1).values;
  guess.resize(load.size());
  return corrected_function(grid_, solver_.solve(load, std::move(guess)));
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
std::vector<Real> expansion_load(const Space<Real>& bilinear, const ModelProblem& problem) {
  const auto factor = [&](const Formula& a, Axis axis) {
    const Formula slope = a.derivative(axis);
    return 0 - slope * (slope * problem.solution.derivative(axis) + problem.source) / (3 * a);
  };
  Evaluator<Real> factors({factor(problem.op.a11, Axis::x), factor(problem.op.a22, Axis::y)});
  return bilinear.weak_load([&](int e, const Points<Real>& points, Density<Real>& density) {
    const ElementMap<Real> map = bilinear.mesh.map(e);
    const auto& values = factors(points);
    density.dx = values[0];
    density.dy = values[1];
    for (Real& value : density.dx) value *= map.xs * map.xs / 4;
    for (Real& value : density.dy) value *= map.yt * map.yt / 4;
  });
}

#define INSTANTIATE(Real)                                                                                 \
  template struct CorrectedFunction<Real>;                                                                \
  template CorrectedFunction<Real> corrected_function(const TensorGrid<Real>&, const std::vector<Real>&); \
  template class CellSampler<Real>;                                                                       \
  template class WilsonProjection<Real>;                                                                  \
  template struct WilsonCorrections<Real>;                                                                \
  template std::vector<Real> expansion_load(const Space<Real>&, const ModelProblem&);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
