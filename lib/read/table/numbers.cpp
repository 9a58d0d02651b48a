#include "read/table/numbers.hpp"

#include <algorithm>

#include "read/table/decimals.hpp"
#include "read/table/formulas.hpp"
#include "read/table/latex_text.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr auto not_found = std::string_view::npos;

/// The `_dp` or `_8` of Fortran. Other digits after an underscore are part of the number.
std::size_t fortran_kind_start(std::string_view number) {
  const auto mark = number.find('_');
  if (mark == not_found || number.find('.') > mark) return not_found;
  const std::string_view kind = number.substr(mark + 1);
  const bool is_name = kind.size() > 1 && is_letter(kind[0]) && std::ranges::all_of(kind, [](char c) {
                         return is_letter(c) || is_digit(c) || c == '_';
                       });
  return is_name || kind == "4" || kind == "8" || kind == "16" ? mark : not_found;
}

/// Without what spreadsheets, source code and markup put around a number.
std::string unwrapped(std::string field) {
  if (field.starts_with('\'')) field.erase(0, 1);
  if (field.size() > 2 && field.starts_with("=\"") && field.ends_with('"'))
    field = field.substr(2, field.size() - 3);
  if (field.size() > 4 && field.starts_with("**") && field.ends_with("**"))
    field = field.substr(2, field.size() - 4);
  if (field.ends_with(';')) field.pop_back();
  if (field.find('\\') != not_found || (field.starts_with('$') && field.ends_with('$')))
    field = trimmed(latex_as_text(field));
  field.resize(std::min(fortran_kind_start(field), field.size()));
  // Fortran drops the letter from exponents of three digits.
  const auto sign = field.find_last_of("+-");
  if (sign != not_found && sign > 0 && sign + 4 == field.size() && is_digit(field[sign - 1]) &&
      field.find('.') < sign && is_plain_number(std::string(field).insert(sign, "E"))) {
    field.insert(sign, "E");
  }
  return field;
}

/// The plain spelling of a signed decimal or fraction, or nothing.
std::optional<std::string> plain_spelling(std::string_view text) {
  if (is_plain_number(text)) return std::string(text);
  const std::string sign(text.find_first_of("+-") == 0 ? text.substr(0, 1) : "");
  text = trimmed(text.substr(sign.size()));
  const std::optional<Decimal> decimal = take_decimal(text);
  if (!decimal || !text.empty() || decimal->is_cut_short || decimal->repeating > 0) return std::nullopt;
  return sign + decimal->text;
}

}  // namespace

bool is_plain_number(std::string_view field) {
  std::size_t k = 0;
  const auto skip = [&](std::string_view set) {
    return k < field.size() && set.find(field[k]) != not_found && ++k > 0;
  };
  const auto digits = [&] {
    const std::size_t start = k;
    while (k < field.size() && is_digit(field[k])) ++k;
    return k - start;
  };
  skip("+-");
  std::size_t count = digits();
  if (skip(".")) count += digits();
  if (count == 0) return false;
  if (skip("eEdD")) {
    skip("+-");
    if (digits() == 0) return false;
  }
  if (skip("/") && digits() == 0) return false;
  return k == field.size();
}

bool looks_like_number(std::string_view field) { return is_plain_number(field) || is_number_formula(field); }

void normalise_number(std::string& field) {
  if (field.empty() || is_plain_number(field)) return;
  std::string bare = unwrapped(field);
  if (std::optional<std::string> plain = plain_spelling(bare)) {
    field = std::move(*plain);
  } else if (is_number_formula(bare)) {
    field = std::move(bare);
  }
}

std::vector<PrintedNumber> numbers_in(std::string_view field) {
  if (is_plain_number(field) && field.find('/') == not_found) return {{*parse_number(field)}};
  return formula_values(field);
}

}  // namespace superconv
