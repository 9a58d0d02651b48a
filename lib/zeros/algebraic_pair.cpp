#include "zeros/algebraic_pair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "superconv/error.hpp"

namespace superconv {
namespace {

constexpr long most_proof_bits = 1L << 25;

/// Bounds log₂ of the Mahler measure, by the 1-norm.
long measure_bits(const Univariate& p) {
  return p.height_bits() + static_cast<long>(std::bit_width(static_cast<unsigned>(p.degree() + 1)));
}

struct AlgebraicPair : ExactPoint::Definition {
  AlgebraicPair(RealRoot x, RealRoot y, std::optional<long> field_degree)
      : x(std::move(x)), y(std::move(y)), field_degree(field_degree) {}

  BallPoint approach(long bits) const override { return {x.enclose(bits), y.enclose(bits)}; }

  bool vanishes(const IntegerPolynomial& p) const override {
    if (evaluate(p, approach(8 * working_bits)).sign() != 0) return false;  // before paying for factors
    minimise();
    if (const auto value = x.known_rational()) return y.is_root_of(restrict_to_line(p, {*value, 0}, {0, 1}));
    if (const auto value = y.known_rational()) return x.is_root_of(restrict_to_line(p, {0, *value}, {1, 0}));
    const long bound = liouville_bits(p);
    for (long bits = 16 * working_bits; bits <= most_proof_bits; bits *= 2) {
      const Ball value = evaluate(p, approach(bits));
      if (value.sign() != 0) return false;
      if (value.magnitude() < -bound) return true;
    }
    throw Unfinished(fmt::format(
        "the proof did not finish: deciding one multiple or shared zero would take {} bits.", bound));
  }

  /// If p(x, y) ≠ 0 then |p(x, y)| ≥ 2^-bits, with bits = D (log ‖p‖₁ + deg_x p · h(x) + deg_y p · h(y)).
  /// D bounds the degree of the field, and the height h is log(measure) / degree of the minimal polynomial.
  long liouville_bits(const IntegerPolynomial& p) const {
    const long degree_x = x.polynomial().degree();
    const long degree_y = y.polynomial().degree();
    const long field = std::min(degree_x * degree_y, field_degree.value_or(degree_x * degree_y));
    return field * norm_bits(p) + field * p.degree_in(Axis::x) * measure_bits(x.polynomial()) / degree_x +
           field * p.degree_in(Axis::y) * measure_bits(y.polynomial()) / degree_y + 2;
  }

  long height() const override {
    const auto of = [](const RealRoot& t) { return t.polynomial().height_bits() / t.polynomial().degree(); };
    return std::max(of(x), of(y));
  }

  void minimise() const {
    if (std::exchange(minimal, true)) return;
    x = x.minimal();
    y = y.minimal();
  }

  mutable RealRoot x;
  mutable RealRoot y;
  mutable bool minimal = false;
  std::optional<long> field_degree;
};

}  // namespace

ExactPoint algebraic_pair(RealRoot x, RealRoot y, std::optional<long> field_degree) {
  return ExactPoint(std::make_shared<AlgebraicPair>(std::move(x), std::move(y), field_degree));
}

}  // namespace superconv
