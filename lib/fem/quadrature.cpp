#include "fem/quadrature.hpp"

namespace superconv {
namespace {

template <class Real>
std::vector<Jet<Real>> legendre_up_to(int degree, const Jet<Real>& x) {
  std::vector<Jet<Real>> p{{1}};
  if (degree > 0) p.push_back(x);
  for (int n = 2; n <= degree; ++n)
    p.push_back(Real(1) / n * (Real(2 * n - 1) * x * p[n - 1] - Real(n - 1) * p[n - 2]));
  return p;
}

template <class Real>
Jet<Real> legendre_at(int degree, const Real& x) {
  return legendre_up_to<Real>(degree, {x, 1}).back();
}

/// Newton's method from a guess with about one right digit. `step` gives f/f'.
template <class Real, class Step>
Real polished(Real x, const Step& step) {
  for (int bits = 1; bits < 4 * precision_bits<Real>(); bits *= 2) x -= step(x);
  return x;
}

}  // namespace

template <class Real>
std::vector<Jet<Real>> integrated_legendre(int degree, const Jet<Real>& x) {
  const std::vector<Jet<Real>> p = legendre_up_to(degree, x);
  std::vector<Jet<Real>> modes;
  for (int j = 2; j <= degree; ++j) modes.push_back(Real(1) / (2 * j - 1) * (p[j] - p[j - 2]));
  return modes;
}

template <class Real>
LineRule<Real> gauss_rule(int count) {
  LineRule<Real> rule;
  for (int k = 0; k < count; ++k) {
    const Real guess = -std::cos(pi<double>() * (k + 0.75) / (count + 0.5));
    const Real root = polished(guess, [&](const Real& x) {
      const Jet<Real> p = legendre_at(count, x);
      return p.value / p.dx;
    });
    const Real slope = legendre_at(count, root).dx;
    rule.points.push_back((root + 1) / 2);
    rule.weights.push_back(1 / ((1 - root * root) * slope * slope));
  }
  return rule;
}

Points<double> gauss_grid(int dimension) {
  const int count = dimension < 3 ? 20 : 8;
  const std::vector<double> line = gauss_rule<double>(count).points;
  Points<double> grid;
  for (int index = 0; index < std::pow(count, dimension); ++index) {
    for (int k = 0, rest = index; k < dimension; ++k, rest /= count) grid[k].push_back(line[rest % count]);
  }
  return grid;
}

template <class Real>
std::vector<Real> lobatto_points(int degree) {
  std::vector<Real> points{0};
  for (int k = 1; k < degree; ++k) {
    const Real guess = -std::cos(pi<double>() * (k + 0.25) / (degree + 0.5));
    const Real root = polished(guess, [&](const Real& x) {
      const Jet<Real> mode = integrated_legendre<Real>(degree + 1, {x, 1}).back();
      return mode.value / mode.dx;
    });
    points.push_back((root + 1) / 2);
  }
  points.push_back(1);
  return points;
}

template <class Real>
std::vector<Real> equispaced(int intervals) {
  std::vector<Real> points;
  for (int k = 0; k <= intervals; ++k) points.push_back(Real(k) / intervals);
  return points;
}

template <class Real>
ProjectionRule<Real>::ProjectionRule(int degree) : points{0} {
  const LineRule<Real> gauss = gauss_rule<Real>(degree > 1 ? degree + 3 : 0);
  points.insert(points.end(), gauss.points.begin(), gauss.points.end());
  points.push_back(1);
  for (int j = 2; j <= degree; ++j) {
    // (2j − 1)/2 ∫ u' P_{j−1}, integrated by parts.
    const Real norm = Real(2 * j - 1) / 2;
    std::vector<Real> weights{j % 2 == 0 ? norm : -norm};
    for (int p = 0; p < gauss.points.size(); ++p) {
      weights.push_back(-2 * norm * gauss.weights[p] * legendre_at<Real>(j - 1, 2 * gauss.points[p] - 1).dx);
    }
    weights.push_back(norm);
    modes.push_back(weights);
  }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define INSTANTIATE(Real)                                                     \
  template std::vector<Jet<Real>> integrated_legendre(int, const Jet<Real>&); \
  template LineRule<Real> gauss_rule(int);                                    \
  template std::vector<Real> lobatto_points(int);                             \
  template std::vector<Real> equispaced(int);                                 \
  template struct ProjectionRule<Real>;
// NOLINTEND(bugprone-macro-parentheses)
INSTANTIATE(double)
INSTANTIATE(Wide)
#undef INSTANTIATE

}  // namespace superconv
