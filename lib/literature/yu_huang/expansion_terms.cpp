#include "literature/yu_huang/expansion_terms.hpp"

#include "expansion/sampled_wave.hpp"

namespace superconv::yu_huang {
namespace {

constexpr int highest_order = 6;

Polynomial series_of(const std::function<RationalMatrix(int degree)>& form) {
  Polynomial sum;
  for (int m = 0; m <= highest_order; ++m) {
    const RationalMatrix term = form(m);
    for (int j = 0; j <= m; ++j) sum.add(term(0, j), Polynomial::monomial(m - j, j));
  }
  return sum;
}

/// The divisor must start with 1.
Polynomial series_quotient(const Polynomial& dividend, const Polynomial& divisor) {
  Polynomial quotient;
  for (int m = 0; m <= highest_order; ++m) quotient += (dividend - quotient * divisor).homogeneous_part(m);
  return quotient;
}

}  // namespace

ExpansionTerms::ExpansionTerms(const PeriodicCell& cell) {
  const Discretisation scheme = discretise(cell, 1, Equation::poisson);
  const PeriodicMesh mesh(scheme);
  PlaneWave wave(mesh, scheme.form);
  const auto amplitude_at = [&](const Point& node) {
    SampledWave at_node(wave, std::vector{node}, node);
    return series_of([&](int degree) { return at_node.term(degree); });
  };
  const Polynomial on_s0 = amplitude_at({0, 0});
  const Polynomial symbol = series_of([&](int degree) { return wave.symbol(degree); });
  nodal = series_quotient(amplitude_at({1, 0}), on_s0) - 1;
  source = series_quotient(symbol, on_s0) - symbol.homogeneous_part(2);
}

Formula differentiated(const Polynomial& symbol, const Formula& u) {
  Formula sum;
  symbol.for_each_term([&](int a, int b, const Rational& coefficient) {
    sum = sum + coefficient * u.derivative(Axis::x, a).derivative(Axis::y, b);
  });
  return sum.named(u.name());
}

}  // namespace superconv::yu_huang
