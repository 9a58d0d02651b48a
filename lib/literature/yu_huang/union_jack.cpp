#include "literature/yu_huang/union_jack.hpp"

#include "fem/quadrature.hpp"
#include "fem/solver.hpp"

namespace superconv {
namespace {

/// Adds the extension of one side's values, with zeros on the other sides. `node(along, across)` gives the
/// index of a node.
template <class Real, class Node>
void add_side(const NodeValues<Real>& boundary, const Node& node, NodeValues<Real>& sum) {
  const int n = boundary.cells;
  std::vector<Real> sines;
  for (int k = 0; k < 2 * n; ++k) sines.push_back(sin(pi<Real>() * k / n));
  std::vector<Real> mode(n);
  std::vector<Real> rows(n * n);
  for (int t = 1; t < n; ++t) {
    Real coefficient = 0;
    for (int i = 1; i < n; ++i)
      accumulate(coefficient, mode[i] = sines[i * t % (2 * n)], boundary.values[node(i, 0)]);
    const Real rate = decay_rate<Real>(n, t);
    for (int j = 1; j < n; ++j) {
      const Real profile = decay_profile(n, rate, j);
      if (profile < epsilon<Real>() / 16) break;
      const Real amplitude = 2 * coefficient * profile / n;
      for (int i = 1; i < n; ++i) accumulate(rows[j * n + i], amplitude, mode[i]);
    }
  }
  for (int j = 1; j < n; ++j) {
    for (int i = 1; i < n; ++i) sum.values[node(i, j)] += rows[j * n + i];
  }
}

}  // namespace

template <class Real>
NodeValues<Real>::NodeValues(int cells, const Formula& u) : cells(cells) {
  const std::vector<Real> lines = equispaced<Real>(cells);
  Evaluator<Real> evaluator({u});
  for (const Real& y : lines) {
    const std::vector<Real>& row = evaluator(points_in_row(lines, y))[0];
    values.insert(values.end(), row.begin(), row.end());
  }
}

template <class Real>
NodeValues<Real> NodeValues<Real>::on_s1() const {
  NodeValues result = *this;
  for (int j = 0; j <= cells; ++j) {
    for (int i = j % 2; i <= cells; i += 2) result(i, j) = 0;
  }
  return result;
}

template <class Real>
Jet<Real> NodeValues<Real>::central(int i, int j) const {
  const NodeValues& u = *this;
  return {u(i, j), (u(i + 1, j) - u(i - 1, j)) * cells / 2, (u(i, j + 1) - u(i, j - 1)) * cells / 2};
}

template <class Real>
Jet<Real> NodeValues<Real>::averaged(int i, int j) const {
  const NodeValues& u = *this;
  const auto dx = [&](int row) { return u(i + 1, row) - u(i - 1, row); };
  const auto dy = [&](int column) { return u(column, j + 1) - u(column, j - 1); };
  return {u(i, j), (dx(j - 1) + 2 * dx(j) + dx(j + 1)) * cells / 8,
          (dy(i - 1) + 2 * dy(i) + dy(i + 1)) * cells / 8};
}

template <class Real>
NodeValues<Real> solve_on_union_jack(const PeriodicCell& pattern, const Operator& op, const Formula& source,
                                     NodeValues<Real> boundary, Conditioning* conditioning) {
  const FunctionSpace<Real> space = union_jack_space<Real>(pattern, boundary.cells);
  const std::vector<int> vertices = grid_vertices(space, boundary.cells);
  const auto node = [&](int k) -> Real& { return boundary.values[vertices[k]]; };
  std::vector<Real> solution(vertices.size());
  for (int k = 0; k < vertices.size(); ++k) {
    if (space.numbering.fixed(k)) solution[k] = node(k);
  }
  Solver<Real> solver(space, op.form());
  if (conditioning != nullptr) solver.assess(*conditioning);
  solution = solver.solve(space.load({source}), std::move(solution));
  for (int k = 0; k < vertices.size(); ++k) node(k) = solution[k];
  return boundary;
}

template <class Real>
NodeValues<Real> extension_by_separation(const NodeValues<Real>& boundary) {
  const int n = boundary.cells;
  NodeValues<Real> sum = boundary;
  for (int j = 1; j < n; ++j) std::fill_n(&sum(1, j), n - 1, Real(0));
  for (const int side : {0, n}) {
    add_side(
        boundary, [&](int along, int across) { return std::abs(side - across) * (n + 1) + along; }, sum);
    add_side(
        boundary, [&](int along, int across) { return along * (n + 1) + std::abs(side - across); }, sum);
  }
  return sum;
}

template <class Real>
Real decay_rate(int cells, int t) {
  const Real sine = sin(pi<Real>() * (std::abs(t) % (2 * cells)) / (2 * cells));
  return 2 * log(sine + sqrt(1 + sine * sine));
}

template <class Real>
Real decay_profile(int cells, const Real& rate, int j) {
  if (rate == 0) return Real(cells - j) / cells;
  return (exp(-rate * j) - exp(-rate * (2 * cells - j))) / (1 - exp(-rate * (2 * cells)));
}

#define INSTANTIATE(Real)                                                                             \
  template struct NodeValues<Real>;                                                                   \
  template NodeValues<Real> solve_on_union_jack(const PeriodicCell&, const Operator&, const Formula&, \
                                                NodeValues<Real>, Conditioning*);                     \
  template NodeValues<Real> extension_by_separation(const NodeValues<Real>&);                         \
  template Real decay_rate(int, int);                                                                 \
  template Real decay_profile(int, const Real&, int);
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
