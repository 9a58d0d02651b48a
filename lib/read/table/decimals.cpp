#include "read/table/decimals.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "read/table/cursor.hpp"
#include "read/table/numbers.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr std::size_t least_group = 3;

/// The digits after `first`, in groups of its length. The last may be shorter, or have one more.
std::string take_groups(std::string_view& rest, std::string_view first) {
  std::string digits;
  for (std::size_t size = first.size(); size == first.size() && size >= least_group;) {
    if (rest.find_first_of(" _") != 0) break;
    std::string_view ahead = rest.substr(1);
    const std::string_view group = take_digits(ahead);
    size = group.size();
    if (size == 0 || size > first.size() + 1) break;
    digits += group;
    rest = ahead;
  }
  return digits;
}

/// Counts from the first digit with a mark above it. The last digit must have one too.
bool take_repetition(std::string_view& rest, Decimal& decimal) {
  if (!take_any(rest, {bar_above, dot_above})) return true;
  bool last_is_marked = true;
  for (decimal.repeating = 1; !rest.empty() && is_digit(rest[0]); ++decimal.repeating) {
    decimal.text += rest[0];
    rest.remove_prefix(1);
    last_is_marked = take_any(rest, {bar_above, dot_above});
  }
  return last_is_marked;
}

/// `-3`, from `-3`, `(-3)` or `{-3}`. Empty if there is none.
std::string take_exponent_digits(std::string_view& rest) {
  const bool bracketed = take_any(rest, {"(", "{"});
  const std::string sign = take_mark(rest, "-") ? "-" : take_mark(rest, "+") ? "+" : "";
  const std::string_view digits = take_digits(rest);
  return digits.empty() || (bracketed && !take_any(rest, {")", "}"})) ? "" : sign + std::string(digits);
}

std::string take_raised_digits(std::string_view& rest) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const std::string sign = take_mark(rest, "⁻") ? "-" : "";
  std::string digits;
  for (;;) {
    const auto digit = std::ranges::find_if(raised, [&](const char* mark) { return take_mark(rest, mark); });
    if (digit == raised.end()) return digits.empty() ? "" : sign + digits;
    digits += static_cast<char>('0' + (digit - raised.begin()));
  }
}

/// `e-3`, from that, from Mathematica's `*^-3`, or from `× 10^-3`.
std::string take_power_of_ten(std::string_view& rest) {
  std::string_view ahead = rest;
  std::string exponent;
  if (take_any(ahead, {"e", "E", "d", "D", "*^"})) {
    exponent = take_exponent_digits(ahead);
  } else if (take_spaces(ahead); take_any(ahead, {"×", "·", "⋅", "*", "x"})) {
    take_spaces(ahead);
    if (take_mark(ahead, "10"))
      exponent = take_any(ahead, {"^", "**"}) ? take_exponent_digits(ahead) : take_raised_digits(ahead);
  }
  if (exponent.empty()) return "";
  rest = ahead;
  return "e" + exponent;
}

using Fields = std::vector<std::string>;

/// The digits at the start of a field that has no other digits, such as `02692` or `02692...`.
std::size_t group_size(std::string_view field) {
  const std::size_t size = take_digits(field).size();
  return field.empty() || field == "..." || field == "…" ? size : 0;
}

Fields with_groups_joined(const Fields& fields, bool short_groups) {
  Fields joined;
  for (std::size_t k = 0; k < fields.size(); ++k) {
    std::string& number = joined.emplace_back(fields[k]);
    const auto point = number.find('.');
    const std::size_t size = point == std::string::npos ? 0 : group_size(number.substr(point + 1));
    const auto next_size = [&](std::size_t step) {
      return k + step < fields.size() ? group_size(fields[k + step]) : 0;
    };
    // A whole number of three digits is more likely a column than a group, unless another follows.
    const auto is_full = [&](std::size_t step) { return next_size(step) == size; };
    const auto has_leading_zero = [&] { return next_size(1) > 1 && fields[k + 1][0] == '0'; };
    if (size < least_group ||
        !(has_leading_zero() || (is_full(1) && (size > least_group || next_size(2) > 0))))
      continue;
    while (is_full(1)) number += fields[++k];
    const bool is_certain = has_leading_zero() || (next_size(1) > 0 && !is_digit(fields[k + 1].back()));
    if (next_size(1) > 0 && next_size(1) <= size + 1 && (short_groups || is_certain)) number += fields[++k];
  }
  return joined;
}

}  // namespace

std::optional<Decimal> take_decimal(std::string_view& rest) {
  std::string_view ahead = rest;
  Decimal decimal{std::string(take_digits(ahead))};
  const bool has_whole_part = !decimal.text.empty();
  if (ahead.starts_with('.') ? !ahead.starts_with("..")
                             : has_whole_part && ahead.size() > 1 && ahead[0] == ',' && is_digit(ahead[1])) {
    ahead.remove_prefix(1);
    const std::string_view first = take_digits(ahead);
    if (first.empty() && !has_whole_part) return std::nullopt;
    decimal.text.append(".").append(first).append(take_groups(ahead, first));
    if (!first.empty() && !take_repetition(ahead, decimal)) return std::nullopt;
    std::string_view dots = ahead;
    take_spaces(dots);
    decimal.is_cut_short = !first.empty() && take_any(dots, {"...", "…", "⋯", ". . .", "···"});
    if (decimal.is_cut_short) ahead = dots;
  }
  if (decimal.text.empty()) return std::nullopt;
  if (decimal.repeating == 0) decimal.text += take_power_of_ten(ahead);
  rest = ahead;
  return decimal;
}

void join_digit_groups(const std::vector<Fields*>& rows, std::size_t width) {
  std::map<std::size_t, int> sure_widths;
  for (const Fields* row : rows) {
    const std::size_t most = with_groups_joined(*row, false).size();
    if (most == with_groups_joined(*row, true).size() && std::ranges::all_of(*row, looks_like_number))
      ++sure_widths[most];
  }
  if (!sure_widths.empty())
    width = std::ranges::max_element(sure_widths, {}, [](const auto& pair) { return pair.second; })->first;
  for (Fields* row : rows) {
    Fields fewest = with_groups_joined(*row, true);
    if (fewest.size() != width) fewest = with_groups_joined(*row, false);
    if (fewest.size() >= width) *row = std::move(fewest);
  }
}

}  // namespace superconv
