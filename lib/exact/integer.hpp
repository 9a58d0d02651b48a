#pragma once

/// An owning FLINT integer, for the kernels where CLN's allocations and gcds would dominate.

#include <compare>
#include <string>
#include <utility>

#include "exact/flint.hpp"
#include "exact/rational.hpp"

namespace superconv {

class Integer {
 public:
  Integer() = default;
  Integer(long value) { fmpz_set_si(&value_, value); }
  Integer(int value) : Integer(static_cast<long>(value)) {}
  explicit Integer(const fmpz* value) { fmpz_set(&value_, value); }
  /// From decimal digits.
  explicit Integer(const std::string& digits) { fmpz_set_str(&value_, digits.c_str(), 10); }
  Integer(const Integer& other) : Integer(other.get()) {}
  Integer(Integer&& other) noexcept : value_(std::exchange(other.value_, 0)) {}
  Integer& operator=(const Integer& other) {
    fmpz_set(&value_, other.get());
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(value_, other.value_);
    return *this;
  }
  ~Integer() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }
  const fmpz* get() const { return &value_; }

  int sign() const { return fmpz_sgn(&value_); }
  long bits() const { return static_cast<long>(fmpz_bits(&value_)); }
  std::string text() const;
  /// The value times 2^exponent, with a relative error below 2^-52 unless it underflows.
  double scaled_to_double(long exponent) const;

  Integer& operator+=(const Integer& b) { return apply(fmpz_add, b); }
  Integer& operator-=(const Integer& b) { return apply(fmpz_sub, b); }
  Integer& operator*=(const Integer& b) { return apply(fmpz_mul, b); }
  /// The divisor must divide exactly.
  Integer& operator/=(const Integer& b) { return apply(fmpz_divexact, b); }
  Integer& operator<<=(long shift) {
    fmpz_mul_2exp(&value_, &value_, shift);
    return *this;
  }

  friend Integer operator+(Integer a, const Integer& b) { return std::move(a += b); }
  friend Integer operator-(Integer a, const Integer& b) { return std::move(a -= b); }
  friend Integer operator*(Integer a, const Integer& b) { return std::move(a *= b); }
  friend Integer operator/(Integer a, const Integer& b) { return std::move(a /= b); }
  friend Integer operator<<(Integer a, long shift) { return std::move(a <<= shift); }
  friend Integer operator-(const Integer& a) { return Integer() - a; }
  friend bool operator==(const Integer& a, const Integer& b) { return fmpz_equal(a.get(), b.get()) != 0; }
  friend auto operator<=>(const Integer& a, const Integer& b) { return fmpz_cmp(a.get(), b.get()) <=> 0; }

 private:
  Integer& apply(void (*operation)(fmpz*, const fmpz*, const fmpz*), const Integer& b) {
    operation(&value_, &value_, b.get());
    return *this;
  }

  fmpz value_ = 0;
};

/// sum += a b
inline void add_product(Integer& sum, const Integer& a, const Integer& b) {
  fmpz_addmul(sum.get(), a.get(), b.get());
}
inline void add_product(Rational& sum, const Rational& a, const Rational& b) { sum = sum + a * b; }

inline bool is_zero(const Integer& value) { return fmpz_is_zero(value.get()); }
inline bool is_zero(const Rational& value) { return cln::zerop(value); }

Integer gcd(const Integer& a, const Integer& b);
Integer lcm(const Integer& a, const Integer& b);
Integer integer_power(const Integer& base, int exponent);
Integer factorial(int n);
Integer binomial(int n, int k);

Integer numerator_of(const Rational& value);
Integer denominator_of(const Rational& value);
Rational to_rational(const Integer& value);

/// Rationals as integers over their least common denominator.
struct CommonDenominator {
  explicit CommonDenominator(const std::vector<Rational>& values);

  std::vector<Integer> numerators;
  Integer denominator = 1;
};

}  // namespace superconv
