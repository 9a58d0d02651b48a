#include "exact/integer.hpp"

#include <algorithm>
#include <cmath>

namespace superconv {
namespace {

// CLN exposes no limbs. Large integers leave it a word at a time, and enter it by halves, in O(n log n).
constexpr int word_bits = 62;

Integer from_cln(const cln::cl_I& value) {
  const auto length = static_cast<long>(cln::integer_length(value));
  if (length <= word_bits) return cln::cl_I_to_long(value);
  const cln::cl_I size = cln::abs(value);
  std::vector<ulong> limbs;
  for (long bit = 0; bit <= length; bit += FLINT_BITS)
    limbs.push_back(cln::cl_I_to_ulong(cln::ldb(size, cln::cl_byte(FLINT_BITS, bit))));
  Integer result;
  fmpz_set_ui_array(result.get(), limbs.data(), std::ssize(limbs));
  return cln::minusp(value) ? -result : result;
}

cln::cl_I to_cln(const Integer& value) {
  if (value.bits() <= word_bits) return static_cast<long>(fmpz_get_si(value.get()));
  const long half = value.bits() / 2;
  Integer high;
  Integer low;
  fmpz_fdiv_q_2exp(high.get(), value.get(), half);
  fmpz_fdiv_r_2exp(low.get(), value.get(), half);
  return cln::ash(to_cln(high), half) + to_cln(low);
}

}  // namespace

std::string Integer::text() const {
  std::string digits(fmpz_sizeinbase(&value_, 10) + 2, '\0');
  fmpz_get_str(digits.data(), 10, &value_);
  digits.resize(digits.find('\0'));
  return digits;
}

double Integer::scaled_to_double(long exponent) const {
  slong own_exponent = 0;
  const double mantissa = fmpz_get_d_2exp(&own_exponent, &value_);
  return std::ldexp(mantissa, static_cast<int>(std::clamp(own_exponent + exponent, -5000L, 5000L)));
}

Integer gcd(const Integer& a, const Integer& b) {
  Integer result;
  fmpz_gcd(result.get(), a.get(), b.get());
  return result;
}

Integer lcm(const Integer& a, const Integer& b) {
  Integer result;
  fmpz_lcm(result.get(), a.get(), b.get());
  return result;
}

Integer integer_power(const Integer& base, int exponent) {
  Integer result;
  fmpz_pow_ui(result.get(), base.get(), exponent);
  return result;
}

Integer factorial(int n) {
  Integer result;
  fmpz_fac_ui(result.get(), n);
  return result;
}

Integer binomial(int n, int k) {
  Integer result;
  fmpz_bin_uiui(result.get(), n, k);
  return result;
}

Integer numerator_of(const Rational& value) { return from_cln(cln::numerator(value)); }
Integer denominator_of(const Rational& value) { return from_cln(cln::denominator(value)); }
Rational to_rational(const Integer& value) { return to_cln(value); }

CommonDenominator::CommonDenominator(const std::vector<Rational>& values) {
  std::vector<Integer> own;
  own.reserve(values.size());
  for (const Rational& value : values) {
    own.push_back(denominator_of(value));
    if (fmpz_divisible(denominator.get(), own.back().get()) == 0) denominator = lcm(denominator, own.back());
  }
  numerators.reserve(values.size());
  for (int k = 0; k < values.size(); ++k)
    numerators.push_back(numerator_of(values[k]) * (denominator / own[k]));
}

}  // namespace superconv
