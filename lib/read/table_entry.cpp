#include "read/table_entry.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <map>

#include "read/table/records.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// A closed form is compared at this place first, which spares most points the exact test.
constexpr int closed_form_places = 14;

/// LaTeX leaves a space between factors, as in `3 x^2`.
std::string with_products(std::string polynomial) {
  const auto ends_factor = [](char c) { return is_letter(c) || is_digit(c) || c == ')'; };
  for (std::size_t k = 1; k + 1 < polynomial.size(); ++k) {
    if (polynomial[k] == ' ' && ends_factor(polynomial[k - 1]) && is_letter(polynomial[k + 1]))
      polynomial[k] = '*';
  }
  return polynomial;
}

}  // namespace

TablePrecision::TablePrecision(const UserTable& table, const std::optional<PeriodicCell>& cell) {
  Rational size = 1;
  if (cell) {
    const AffineMap bounds = cell->bounds_map();
    size = cln::min(cln::min(size, bounds.first.x), cln::min(bounds.second.y, bounds.third.z));
    const Point& scale = cell->scale_squared;
    size = size * cln::min(cln::min(1, scale.x), cln::min(scale.y, scale.z));
  }
  while (power(10, double_places - noise_places_) > size) ++noise_places_;
  noise_ = power(10, -noise_places_);
  places = typical_places(table);
}

GivenNumber TablePrecision::given(const PrintedNumber& printed) const {
  const TypedNumber& number = printed.typed;
  if (printed.exact) return {printed, std::clamp(places, closed_form_places, exact_places)};
  if (number.decimals > limits::digits) {
    throw InputError(
        fmt::format("a number has more than the limit of {} decimals. Shorten it.", limits::digits));
  }
  if (is_noise(number) && (number.decimals > places || (places == exact_places && number.decimals != places)))
    return {printed, std::min(places, noise_places_)};
  return {printed, number.decimals && (printed.is_cut_short || 2 * *number.decimals > places)
                       ? *number.decimals
                       : places};
}

bool TablePrecision::is_noise(const TypedNumber& number) const {
  constexpr int most_printed_digits = 21;
  return number.decimals && sign(number.value) != 0 && cln::abs(number.value) < noise_ &&
         cln::abs(number.value) < power(10, most_printed_digits - *number.decimals);
}

int TablePrecision::typical_places(const UserTable& table) const {
  constexpr int heaviest = 16;
  std::map<int, long> weights;
  long total = 0;
  for (const TableRow& row : table.rows) {
    for (const TypedNumber& number : row.numbers) {
      const int weight = is_noise(number) ? 0 : std::clamp(number.decimals.value_or(0), 0, heaviest);
      weights[number.decimals.value_or(0)] += weight;
      total += weight;
    }
  }
  // Only the output of `points --digits 0` has whole numbers that stand for rounded ones.
  if (total == 0) return table.rows[0].labels.contains("kind") ? 0 : exact_places;
  long below = 0;
  return std::ranges::find_if(weights, [&](const auto& pair) { return 2 * (below += pair.second) > total; })
      ->first;
}

TableEntry table_entry(const TableRow& row, const TablePrecision& precision, int dimension) {
  TableEntry result{row.line};
  const auto label = [&](const std::string& name) {
    return row.labels.contains(name) ? row.labels.at(name) : "";
  };
  // Other people's tables use a column of this name for such words as vertex, edge and surface.
  const auto kind = find_name(label("kind"), entry_kind_names());
  if (!kind && row.numbers.empty()) choose("kind of row", label("kind"), entry_kind_names());
  result.kind = static_cast<TableEntry::Kind>(kind.value_or(TableEntry::point));
  if (result.kind == TableEntry::surface && !row.numbers.empty()) result.kind = TableEntry::point;
  const int first = row.printed.size() > dimension ? 1 : 0;
  if (first > 0) result.first_weight = precision.given(row.printed[0]);
  for (int k = first; result.kind == TableEntry::point && k < row.printed.size(); ++k)
    result.at.at(k - first) = precision.given(row.printed[k]);
  if (result.kind != TableEntry::curve && result.kind != TableEntry::surface) return result;
  result.polynomial = with_products(label("polynomial"));
  if (result.polynomial.empty())
    throw InputError("a " + entry_kind_names()[result.kind] +
                     " needs its polynomial. Add a column named polynomial.");
  for (const std::string& position : split(label("lines"), ' ')) {
    if (position.empty()) continue;
    const auto number = position.starts_with("x=") || position.starts_with("y=") || position.starts_with("z=")
                            ? parse_number(position.substr(2))
                            : std::nullopt;
    if (!number)
      throw InputError(excerpt(position) + " is no position of a line. Write it as x=0.5 or y=-1.");
    result.lines.emplace_back().at.at(position[0] - 'x') = precision.given({*number});
  }
  return result;
}

}  // namespace superconv
