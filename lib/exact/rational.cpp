#include "exact/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "exact/integer.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

bool all_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }

/// Removes a leading sign, and returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  return negative;
}

std::optional<TypedNumber> parse_decimal(const std::string_view text) {
  const auto mark = text.find_first_of("eEdD");
  std::string_view mantissa = text.substr(0, mark);
  const bool negative = take_sign(mantissa);
  const auto point = mantissa.find('.');
  const auto fraction = point == std::string_view::npos ? std::string_view() : mantissa.substr(point + 1);
  const std::string digits = std::string(mantissa.substr(0, point)).append(fraction);
  if (digits.empty() || !all_digits(digits)) return std::nullopt;

  long exponent = 0;
  if (mark != std::string_view::npos) {
    std::string_view rest = text.substr(mark + 1);
    const bool downwards = take_sign(rest);
    if (rest.empty() || !all_digits(rest)) return std::nullopt;
    for (const char c : rest) exponent = std::min(exponent * 10 + (c - '0'), 10L * limits::exponent);
    if (downwards) exponent = -exponent;
  }
  if (digits.size() > limits::number_digits || std::abs(exponent) > limits::exponent) {
    throw InputError(
        fmt::format("the number {} is too long. Use at most {} digits and an exponent within ±{}.",
                    excerpt(text), limits::number_digits, limits::exponent));
  }
  const int decimals = static_cast<int>(static_cast<long>(fraction.size()) - exponent);
  const Rational value = to_rational(Integer(digits)) * power(10, -decimals);
  return TypedNumber{negative ? -value : value, decimals};
}

}  // namespace

Rational power(const Rational& base, int exponent) { return cln::expt(base, exponent); }

double to_double(const Rational& value) { return cln::double_approx(value); }

Rational from_double(double value) {
  int exponent = 0;
  const auto mantissa = static_cast<long>(std::ldexp(std::frexp(value, &exponent), 53));
  return Rational(mantissa) * power(2, exponent - 53);
}

std::string to_string(const Rational& value) {
  const std::string top = numerator_of(value).text();
  return cln::denominator(value) == 1 ? top : top + "/" + denominator_of(value).text();
}

std::string to_decimal(const Rational& value, int digits) {
  const cln::cl_I units = cln::round1(value * power(10, digits));
  std::string text = to_string(cln::abs(units));
  if (text.size() <= digits) text.insert(0, digits + 1 - text.size(), '0');
  if (digits > 0) text.insert(text.size() - digits, ".");
  return cln::minusp(units) ? "-" + text : text;
}

std::optional<TypedNumber> parse_number(std::string_view text) {
  const auto slash = text.find('/');
  auto top = parse_decimal(trimmed(text.substr(0, slash)));
  if (!top || slash == std::string_view::npos) return top;
  const auto bottom = parse_decimal(trimmed(text.substr(slash + 1)));
  if (!bottom || cln::zerop(bottom->value)) return std::nullopt;
  return TypedNumber{top->value / bottom->value, std::nullopt};
}

void check_fraction_digits(std::string_view what, const Rational& number, int most) {
  if (cln::max(cln::abs(cln::numerator(number)), cln::denominator(number)) <= power(10, most)) return;
  throw InputError(
      fmt::format("{} has a number with more digits than the limit of {}. Give a shorter one.", what, most));
}

std::vector<Rational> parse_numbers(std::string_view what, std::string_view text, int count,
                                    std::string_view example) {
  const auto pieces = split(text, ',');
  std::vector<Rational> numbers;
  for (const std::string& piece : pieces) {
    if (const auto number = parse_number(piece)) numbers.push_back(number->value);
  }
  if (pieces.size() != count || numbers.size() != count) {
    throw InputError(
        fmt::format("{} is {}. Give {} integers, decimals or fractions with commas between, such as {}.",
                    what, excerpt(text), count, example));
  }
  return numbers;
}

}  // namespace superconv
