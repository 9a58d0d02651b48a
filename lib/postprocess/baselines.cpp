#include "postprocess/baselines.hpp"

#include "fem/quadrature.hpp"

namespace superconv {
namespace {

/// A least-squares fit on `points` is a sum over polynomials that are orthogonal on them. Gives each term at
/// `at`, up to `degree`. On a tensor set of points their products are orthogonal too, so no system is solved.
template <class Real>
std::vector<Probe<Real>> fit_terms(const std::vector<Real>& points, int first, int degree, const Real& at) {
  std::vector<Probe<Real>> terms;
  std::vector<Real> previous(points.size());
  std::vector<Real> current(points.size(), 1);
  Jet<Real> previous_at;
  Jet<Real> current_at{1};
  for (int n = 0; n <= degree; ++n) {
    Real square = 0;
    for (const Real& value : current) accumulate(square, value, value);
    const Real norm = sqrt(square);
    Real centre = 0;
    for (int p = 0; p < points.size(); ++p) {
      current[p] /= norm;
      accumulate(centre, points[p] - at, current[p] * current[p]);
    }
    current_at = 1 / norm * current_at;
    Probe<Real>& term = terms.emplace_back(Probe<Real>{at});
    term.value.add(current_at.value, {first, current});
    term.slope.add(current_at.dx, {first, current});
    for (int p = 0; p < points.size(); ++p)
      previous[p] = (points[p] - at - centre) * current[p] - norm * previous[p];
    previous_at = Jet<Real>{-centre, 1} * current_at - norm * previous_at;
    std::swap(previous, current);
    std::swap(previous_at, current_at);
  }
  return terms;
}

template <class Real>
std::vector<std::vector<Probe<Real>>> nodal_fit_terms(const NodalAxis<Real>& axis) {
  std::vector<std::vector<Probe<Real>>> by_degree(axis.degree + 2);
  for (int vertex = 1; vertex < axis.cells(); ++vertex) {
    const int first = (vertex - 1) * axis.degree;
    const std::vector<Real> nodes(axis.nodes.begin() + first,
                                  axis.nodes.begin() + first + 2 * axis.degree + 1);
    const std::vector<Probe<Real>> terms = fit_terms(nodes, first, axis.degree + 1, axis.vertex(vertex));
    for (int n = 0; n < terms.size(); ++n) by_degree[n].push_back(terms[n]);
  }
  return by_degree;
}

}  // namespace

template <class Real>
std::vector<Probe<Real>> averaging_probes(const NodalAxis<Real>& axis) {
  std::vector<Probe<Real>> probes;
  for (int vertex = 1; vertex < axis.cells(); ++vertex) {
    Probe<Real>& probe = probes.emplace_back(Probe<Real>{axis.vertex(vertex), {vertex * axis.degree, {1}}});
    for (const int cell : {vertex - 1, vertex}) probe.slope.add(0.5, axis.probe(cell, probe.at).slope);
  }
  return probes;
}

template <class Real>
std::vector<Probe<Real>> spr_probes(const NodalAxis<Real>& axis) {
  const std::vector<Real> gauss = gauss_rule<Real>(axis.degree).points;
  std::vector<Probe<Real>> probes;
  for (int vertex = 1; vertex < axis.cells(); ++vertex) {
    Probe<Real>& probe = probes.emplace_back(Probe<Real>{axis.vertex(vertex)});
    const auto samples = axis.probes({axis.vertex(vertex - 1), probe.at, axis.vertex(vertex + 1)}, gauss);
    Stencil<Real> fit;
    for (const Probe<Real>& term : fit_terms(places(samples), 0, axis.degree, probe.at))
      fit.add(1, term.value);
    for (int k = 0; k < samples.size(); ++k) {
      probe.value.add(fit.weights[k], samples[k].value);
      probe.slope.add(fit.weights[k], samples[k].slope);
    }
  }
  return probes;
}

template <class Real>
PolynomialPreserving<Real>::PolynomialPreserving(const GridFunction<Real>& function)
    : function_(function), in_x_(nodal_fit_terms(function.x)), in_y_(nodal_fit_terms(function.y)) {}

template <class Real>
std::vector<Jet<Real>> PolynomialPreserving<Real>::row(int index) const {
  std::vector<Jet<Real>> sum(function_.x.cells() - 1);
  const int degree = function_.x.degree + 1;
  Probe<Real> up_to_n;
  for (int n = 0; n <= degree; ++n) {
    up_to_n.value.add(1, in_y_[n][index].value);
    up_to_n.slope.add(1, in_y_[n][index].slope);
    const std::vector<Jet<Real>> part = function_.row(in_x_[degree - n], up_to_n);
    for (int i = 0; i < sum.size(); ++i) sum[i] = sum[i] + part[i];
  }
  return sum;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define INSTANTIATE(Real)                                                     \
  template std::vector<Probe<Real>> averaging_probes(const NodalAxis<Real>&); \
  template std::vector<Probe<Real>> spr_probes(const NodalAxis<Real>&);       \
  template class PolynomialPreserving<Real>;
// NOLINTEND(bugprone-macro-parentheses)
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
