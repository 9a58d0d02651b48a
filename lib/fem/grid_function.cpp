#include "fem/grid_function.hpp"

#include "fem/quadrature.hpp"
#include "fem/solver.hpp"
#include "support/progress.hpp"

namespace superconv {

template <class Real>
void Stencil<Real>::add(const Real& factor, const Stencil& other) {
  if (weights.empty()) first = other.first;
  const int offset = other.first - first;
  weights.resize(std::max(weights.size(), offset + other.weights.size()));
  for (int k = 0; k < other.weights.size(); ++k) accumulate(weights[offset + k], factor, other.weights[k]);
}

template <class Real>
Probe<Real> lagrange_probe(const std::vector<Real>& nodes, int first, int count, const Real& at) {
  Probe<Real> probe{at, {first}, {first}};
  for (int k = first; k < first + count; ++k) {
    Real value = 1;
    Real slope = 0;
    for (int other = first; other < first + count; ++other) {
      if (other == k) continue;
      const Real gap = nodes[k] - nodes[other];
      const Real factor = (at - nodes[other]) / gap;
      slope = slope * factor + value / gap;
      value *= factor;
    }
    probe.value.weights.push_back(value);
    probe.slope.weights.push_back(slope);
  }
  return probe;
}

template <class Real>
NodalAxis<Real> NodalAxis<Real>::subdivided(const std::vector<Real>& lines,
                                            const std::vector<Real>& reference) {
  NodalAxis axis{static_cast<int>(reference.size()) - 1};
  for (int k = 0; k + 1 < lines.size(); ++k) {
    for (int p = 0; p < axis.degree; ++p)
      axis.nodes.push_back(lines[k] + reference[p] * (lines[k + 1] - lines[k]));
  }
  axis.nodes.push_back(lines.back());
  return axis;
}

template <class Real>
Probe<Real> NodalAxis<Real>::probe(const Real& at) const {
  const auto above = std::upper_bound(nodes.begin() + 1, nodes.end() - 1, at);
  return probe(static_cast<int>(above - nodes.begin() - 1) / degree, at);
}

template <class Real>
std::vector<Probe<Real>> NodalAxis<Real>::probes(const std::vector<Real>& lines,
                                                 const std::vector<Real>& reference) const {
  std::vector<Probe<Real>> result;
  for (int k = 0, cell = 0; k + 1 < lines.size(); ++k) {
    while (vertex(cell + 1) <= lines[k]) ++cell;
    for (const Real& t : reference) result.push_back(probe(cell, lines[k] + t * (lines[k + 1] - lines[k])));
  }
  return result;
}

template <class Real>
std::vector<Real> GridFunction<Real>::collapsed(const Stencil<Real>& in_y) const {
  std::vector<Real> line(x.nodes.size());
  for (int k = 0; k < in_y.weights.size(); ++k) {
    const Real weight = in_y.weights[k];
    if (weight == 0) continue;
    const Real* source = &values[(in_y.first + k) * line.size()];
    for (int i = 0; i < line.size(); ++i) accumulate(line[i], weight, source[i]);
  }
  return line;
}

template <class Real>
std::vector<Jet<Real>> GridFunction<Real>::row(const std::vector<Probe<Real>>& in_x,
                                               const Probe<Real>& in_y) const {
  const std::vector<Real> line = collapsed(in_y.value);
  const std::vector<Real> slopes = collapsed(in_y.slope);
  std::vector<Jet<Real>> jets;
  jets.reserve(in_x.size());
  for (const Probe<Real>& probe : in_x)
    jets.push_back({probe.value(line), probe.slope(line), probe.value(slopes)});
  return jets;
}

std::vector<int> grid_vertices(const TiledElements& space, int cells) {
  std::vector<int> vertices(space.numbering.shared_count());
  for (int k = 0; k < space.numbering.local_shared(); ++k) {
    std::vector<Point> corners;
    for (const TiledElements::Kind& kind : space.kinds) corners.push_back(kind.anchors[k].place);
    const Points<double> places = space.shares(corners);
    for (int e = 0; e < space.element_count(); ++e)
      vertices[space.numbering.unknown(e, k)] =
          static_cast<int>(std::lround(places.y[e] * cells) * (cells + 1) + std::lround(places.x[e] * cells));
  }
  return vertices;
}

template <class Real>
GridFunction<Real> solve_on_grid(const TensorGrid<Real>& grid, int degree, const Operator& op,
                                 const Formula& source, const Formula& boundary, Conditioning* conditioning) {
  const FunctionSpace<Real> space(*find_family("lagrange"), degree, grid);
  const std::vector<Real> function = [&] {
    Solver<Real> solver(space, op.form());
    if (conditioning != nullptr) solver.assess(*conditioning);
    return solver.solve(std::vector{source}, std::vector{boundary});
  }();
  const std::vector<Real> lobatto = lobatto_points<Real>(degree);
  GridFunction<Real> result{NodalAxis<Real>::subdivided(grid.x, lobatto),
                            NodalAxis<Real>::subdivided(grid.y, lobatto)};
  const std::size_t stride = result.x.nodes.size();
  result.values.resize(stride * result.y.nodes.size());
  std::vector<Point> reference;
  for (const Real& t : lobatto) {
    for (const Real& s : lobatto) reference.push_back({exact_value(s), exact_value(t)});
  }
  const ValueTable<Real> shapes = tabulate<Real>(space.bases[0].functions.in(0), {}, reference);
  std::vector<Real> local;
  for (int e = 0; e < space.element_count(); ++e) {
    checkpoint();
    space.numbering.gather(e, function, local);
    const std::size_t corner = (e / grid.columns() * stride + e % grid.columns()) * degree;
    for (int p = 0; p < shapes.size(); ++p) {
      Real& value = result.values[corner + p / (degree + 1) * stride + p % (degree + 1)] = 0;
      for (int k = 0; k < local.size(); ++k) accumulate(value, local[k], shapes[p][k]);
    }
  }
  return result;
}

#define INSTANTIATE(Real)                                                                                  \
  template struct Stencil<Real>;                                                                           \
  template Probe<Real> lagrange_probe(const std::vector<Real>&, int, int, const Real&);                    \
  template struct NodalAxis<Real>;                                                                         \
  template struct GridFunction<Real>;                                                                      \
  template GridFunction<Real> solve_on_grid(const TensorGrid<Real>&, int, const Operator&, const Formula&, \
                                            const Formula&, Conditioning*);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
