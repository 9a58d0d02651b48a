#include "postprocess/recovery.hpp"

#include "fem/quadrature.hpp"

namespace superconv {
namespace {

/// From the values at the points of the rule to those of the interpolant at `place` in [0, 1].
template <class Real>
Stencil<Real> projection_stencil(const ProjectionRule<Real>& rule, int degree, const Real& place) {
  Stencil<Real> stencil{0, std::vector<Real>(rule.points.size())};
  stencil.weights.front() = 1 - place;
  stencil.weights.back() = place;
  const std::vector<Jet<Real>> modes = integrated_legendre<Real>(degree, {2 * place - 1});
  for (int m = 0; m < modes.size(); ++m) stencil.add(modes[m].value, {0, rule.modes[m]});
  return stencil;
}

}  // namespace

const std::vector<std::string>& formula_names() {
  static const std::vector<std::string> names{"line", "patch"};
  return names;
}

template <class Real>
Probe<Real> interpolating_probe(const NodalAxis<Real>& axis, const std::vector<Real>& offsets, int vertex,
                                const Real& at) {
  std::vector<Probe<Real>> samples;
  for (const int side : {-1, 1}) {
    const Real width = axis.vertex(vertex + side) - axis.vertex(vertex);
    for (const Real& offset : offsets) {
      samples.push_back(axis.probe(std::min(vertex, vertex + side), axis.vertex(vertex) + offset * width));
    }
  }
  const std::vector<Real> weights = lagrange_probe(places(samples), 0, 2 * axis.degree, at).value.weights;
  Probe<Real> probe{at};
  for (int k = 0; k < samples.size(); ++k) {
    probe.value.add(weights[k], samples[k].value);
    probe.slope.add(weights[k], samples[k].slope);
  }
  return probe;
}

template <class Real>
std::vector<Probe<Real>> recovery_probes(const NodalAxis<Real>& axis, const std::vector<Real>& offsets,
                                         RecoveryFormula formula) {
  std::vector<Probe<Real>> probes;
  for (int vertex = 1; vertex < axis.cells(); ++vertex) {
    probes.push_back(interpolating_probe(axis, offsets, vertex, axis.vertex(vertex)));
    if (formula == RecoveryFormula::line) probes.back().value = {vertex * axis.degree, {1}};
  }
  return probes;
}

template <class Real>
std::vector<Probe<Real>> one_sided_probes(const NodalAxis<Real>& axis) {
  std::vector<Probe<Real>> probes;
  for (int vertex = 1; vertex < axis.cells(); ++vertex)
    probes.push_back(axis.probe(vertex, axis.vertex(vertex)));
  return probes;
}

template <class Real>
GridFunction<Real> projection_interpolant(const TensorGrid<Real>& grid, int degree, const Formula& u) {
  const ProjectionRule<Real> rule(degree);
  const std::vector<Real> lobatto = lobatto_points<Real>(degree);
  std::vector<Stencil<Real>> local;
  for (const Real& place : lobatto) local.push_back(projection_stencil(rule, degree, place));
  GridFunction<Real> result{NodalAxis<Real>::subdivided(grid.x, lobatto),
                            NodalAxis<Real>::subdivided(grid.y, lobatto)};
  Evaluator<Real> evaluator({u});
  GridFunction<Real> strip{NodalAxis<Real>::subdivided(grid.x, rule.points)};
  for (int j = 0; j < grid.rows(); ++j) {
    strip.values.clear();
    for (const Real& t : rule.points) {
      const Real y = grid.y[j] + t * (grid.y[j + 1] - grid.y[j]);
      const std::vector<Real>& values = evaluator(points_in_row(strip.x.nodes, y))[0];
      strip.values.insert(strip.values.end(), values.begin(), values.end());
    }
    for (int q = j == 0 ? 0 : 1; q <= degree; ++q) {
      const std::vector<Real> line = strip.collapsed(local[q]);
      result.values.push_back(line.front());
      for (int i = 0; i < grid.columns(); ++i) {
        for (int p = 1; p <= degree; ++p) {
          result.values.push_back(Stencil<Real>{i * strip.x.degree, local[p].weights}(line));
        }
      }
    }
  }
  return result;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define INSTANTIATE(Real)                                                                             \
  template Probe<Real> interpolating_probe(const NodalAxis<Real>&, const std::vector<Real>&, int,     \
                                           const Real&);                                              \
  template std::vector<Probe<Real>> recovery_probes(const NodalAxis<Real>&, const std::vector<Real>&, \
                                                    RecoveryFormula);                                 \
  template std::vector<Probe<Real>> one_sided_probes(const NodalAxis<Real>&);                         \
  template GridFunction<Real> projection_interpolant(const TensorGrid<Real>&, int, const Formula&);
// NOLINTEND(bugprone-macro-parentheses)
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
