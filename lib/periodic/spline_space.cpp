#include "periodic/spline_space.hpp"

#include "support/progress.hpp"

namespace superconv {
namespace {

/// Bernoulli's polynomial, whose derivatives up to order degree − 2 agree at 0 and 1.
Multivariate bernoulli(int degree) {
  std::vector<Multivariate> lower;
  for (int n = 0; n <= degree; ++n) {
    // (n + 1) xⁿ = Σ C(n + 1, k) Bₖ(x) over k ≤ n
    Multivariate next = Multivariate::monomial({n, 0, 0});
    for (int k = 0; k < n; ++k) next = next - lower[k] * Rational(to_rational(binomial(n + 1, k)) / (n + 1));
    lower.push_back(next);
  }
  return lower.back();
}

}  // namespace

ProductFunctions b_splines(int degree, const std::vector<Rational>& knots) {
  const Multivariate x = Multivariate::variable(Axis::x);
  std::vector<Multivariate> splines{1};
  for (int d = 1; d <= degree; ++d) {
    std::vector<Multivariate> next(d + 1);
    for (int k = 0; k < d; ++k) {
      const Rational& left = knots[degree - d + k];
      const Multivariate rising = splines[k] * ((x - left) * Rational(1 / (knots[degree + k] - left)));
      next[k] = next[k] + splines[k] - rising;
      next[k + 1] = rising;
    }
    splines = std::move(next);
  }
  std::vector<Powers> indices(degree + 1);
  for (int k = 0; k <= degree; ++k) indices[k][0] = k;
  return {{1}, indices, [&](int, const Powers& index) { return splines[index[0]]; }};
}

void add_splines(const Discretisation& scheme, LocalSpace& local) {
  const PeriodicCell& cell = scheme.cell;
  const int degree = scheme.degree;
  const int multiplicity = degree - scheme.continuity;
  const int count = shared_unknowns(scheme);
  const Rational& period = cell.periods[0].x;
  const auto knot = [&](int k) {
    const int within = (k % count + count) % count;
    return cell.corners(within / multiplicity)[0].x + period * ((k - within) / count);
  };
  const Multivariate smoothest = bernoulli(degree + 1);
  for (int e = 0; e < cell.element_count(); ++e) {
    checkpoint();
    LocalSpace::Element element{corner_map(cell.corners(e), 1), e};
    const Rational& start = element.map.origin.x;
    const Rational& width = element.map.first.x;
    std::vector<Rational> knots;
    for (int k = -degree; k < degree; ++k)
      knots.push_back((knot((e + 1) * multiplicity + k) - start) / width);
    for (int k = 0; k <= degree; ++k) element.unknowns.push_back((e * multiplicity + k) % count);
    const Multivariate seed = compose(smoothest, {{(start - knot(0)) / period, 0}, {width / period, 0}}) *
                              power(period / width, degree + 1);
    local.bases.push_back(
        {b_splines(degree, knots), {{1}, {{degree + 1, 0, 0}}, [&](int, const Powers&) { return seed; }}});
    local.elements.push_back(std::move(element));
  }
}

}  // namespace superconv
