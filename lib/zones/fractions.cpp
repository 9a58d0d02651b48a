#include "zones/fractions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace superconv::zones {
namespace {

/// a + factor × b, unless its terms grow too long.
std::optional<Fraction> combined(const Fraction& a, const Fraction& factor, const Fraction& b) {
  const double size = (1 + std::abs(a.value()) + std::abs(factor.value() * b.value())) *
                      static_cast<double>(a.denominator) * static_cast<double>(factor.denominator) *
                      static_cast<double>(b.denominator);
  if (size > 0x1p62) return std::nullopt;
  const std::int64_t below = factor.denominator * b.denominator;
  const std::int64_t numerator = a.numerator * below + factor.numerator * b.numerator * a.denominator;
  const std::int64_t common = std::gcd(numerator, a.denominator * below);
  return {{numerator / common, a.denominator * below / common}};
}

}  // namespace

std::string to_string(const Fraction& fraction) {
  return std::to_string(fraction.numerator) +
         (fraction.denominator == 1 ? "" : "/" + std::to_string(fraction.denominator));
}

Fraction simplest_fraction(double value, double error) {
  error = std::max(error, 1e-13 * std::max(1.0, std::abs(value)));
  if (std::abs(value - std::round(value)) <= error) return {std::llround(value)};
  // The continued fractions of the two ends agree, until a whole number lies between them.
  long double low = std::abs(value) - error, high = std::abs(value) + error;
  Fraction last{1, 0}, before{0, 1};
  for (;;) {
    const bool ends = std::ceil(low) <= high;
    const auto term = static_cast<std::int64_t>(ends ? std::ceil(low) : std::floor(low));
    before = {term * last.numerator + before.numerator, term * last.denominator + before.denominator};
    std::swap(before, last);
    if (ends) return {value < 0 ? -last.numerator : last.numerator, last.denominator};
    std::tie(low, high) = std::pair(1 / (high - term), 1 / (low - term));
  }
}

bool is_telling(const Fraction& fraction, double error) {
  const auto denominator = static_cast<double>(fraction.denominator);
  return fraction.denominator == 1 || 100 * error * denominator * denominator < 1;
}

Fraction Rounder::rounded(double value, double error) {
  const Fraction own = simplest_fraction(value, error);
  if (is_telling(own, error)) return own;
  const auto fits = [&](const std::optional<Fraction>& fraction) {
    return fraction && std::abs(fraction->value() - value) <= 3 * error;
  };
  for (const Arbitrary& known : arbitrary_) {
    for (const Fraction factor : {Fraction{1}, {-1}, {2}, {-2}, {1, 2}, {-1, 2}}) {
      const Fraction rest = simplest_fraction(value - factor.value() * known.value, error);
      if (!is_telling(rest, error)) continue;
      if (const auto related = combined(rest, factor, known.fraction); fits(related)) return *related;
    }
  }
  for (const Arbitrary& a : arbitrary_) {
    for (const Arbitrary& b : arbitrary_) {
      for (const Fraction sign : {Fraction{1}, {-1}}) {
        const double rest = value - a.value - sign.value() * b.value;
        if (std::abs(rest - std::round(rest)) > error) continue;
        const auto pair = combined(a.fraction, sign, b.fraction);
        if (const auto related = pair ? combined(*pair, {1}, {std::llround(rest)}) : pair; fits(related))
          return *related;
      }
    }
  }
  arbitrary_.push_back({value, own});
  return own;
}

}  // namespace superconv::zones
