#pragma once

/// Exact rationals (CLN) and their decimal text. Nothing here passes through double or the locale.

#include <cln/integer.h>
#include <cln/rational.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace superconv {

using Rational = cln::cl_RA;

inline Rational ratio(long numerator, long denominator) {
  return Rational(numerator) / Rational(denominator);
}

inline int sign(const Rational& value) { return cln::compare(value, Rational(0)); }

Rational power(const Rational& base, int exponent);

/// The nearest double, or ±infinity. Values too small for a double give zero.
double to_double(const Rational& value);

/// The exact value of a finite double.
Rational from_double(double value);

/// `-3/7` or `2`.
std::string to_string(const Rational& value);

/// `value` rounded to `digits` decimals, ties to even. Zero has no minus sign.
std::string to_decimal(const Rational& value, int digits);

/// A number as someone typed it.
struct TypedNumber {
  Rational value;
  /// The place of the last digit given: 3 for `0.125` and `1.25e-1`, 0 for `7`. Empty for a fraction.
  std::optional<int> decimals;
};

/// Reads `-12`, `.5`, `1.5e-3`, `1.5D+00` or `1/3` exactly. Empty if the text is no number; throws InputError
/// if it is one with more digits than the limit.
std::optional<TypedNumber> parse_number(std::string_view text);

/// Throws InputError, which names `what`, if the numerator or the denominator has more digits than `most`.
void check_fraction_digits(std::string_view what, const Rational& number, int most);

/// Exactly `count` comma-separated numbers. Otherwise throws InputError, which names `what` and shows
/// `example`.
std::vector<Rational> parse_numbers(std::string_view what, std::string_view text, int count,
                                    std::string_view example);

}  // namespace superconv
