#include "read/table/rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/table/column_names.hpp"
#include "read/table/cursor.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

[[noreturn]] void refuse_field(const Record& record, std::string_view text, const std::string& column) {
  std::string_view command = text.substr(std::min(text.find('\\'), text.size()));
  const std::string mend = take_mark(command, "\\")
                               ? fmt::format("The command {} is not understood. Write the number without it",
                                             excerpt("\\" + std::string(take_letters(command))))
                               : "Give a number there, or start the line with # to skip it";
  refuse_line(record,
              fmt::format("has {} for {}. {}", text.empty() ? "nothing" : excerpt(text), column, mend));
}

/// The numbers of a row that lists points on a line, after any name. Nothing for any other row.
std::vector<std::string> listed_numbers(const Record& record, const TableRequest& request) {
  std::vector<std::string> fields = record.fields;
  if (record.comment || record.prose) return {};
  if (ColumnNames({fields[0]}).first(request.numbers[0])) fields.erase(fields.begin());
  std::erase(fields, "");
  return std::ranges::all_of(fields, looks_like_number) ? fields : std::vector<std::string>();
}

}  // namespace

void add_rows(std::vector<TableRow>& rows, const Record& record, const Layout& layout,
              const TableRequest& request, std::vector<std::string>& notes) {
  if (record.fields.size() > layout.width) {
    refuse_line(
        record,
        fmt::format("has {} fields where {} are expected. Remove the rest; with decimal commas, separate "
                    "the columns by semicolons",
                    record.fields.size(), layout.width));
  }
  TableRow& row = rows.emplace_back(TableRow{record.line});
  for (const auto& [name, column] : layout.labels) {
    if (!record.field(column).empty()) row.labels[name] = record.field(column);
  }
  const bool has_blank =
      std::ranges::any_of(layout.numbers, [&](int column) { return record.field(column).empty(); });
  if (has_blank && row.labels.contains(request.excuse) && folded(row.labels[request.excuse]) != "point")
    return;
  row.numbers.reserve(layout.numbers.size());
  std::vector<PrintedNumber> lower;
  int choices = 0;
  for (int k = 0; k < layout.numbers.size(); ++k) {
    const std::string_view text = record.field(layout.numbers[k]);
    std::vector<PrintedNumber> numbers;
    try {
      // The millions of numbers of a field take the short way.
      if (std::optional<TypedNumber> plain = request.has_field ? parse_number(text) : std::nullopt) {
        row.numbers.push_back(std::move(*plain));
        continue;
      }
      numbers = numbers_in(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", record.line, error.what()));
    }
    if (numbers.empty() || (numbers.size() > 1 && request.has_field))
      refuse_field(record, text, request.numbers[k][0]);
    row.numbers.push_back(numbers[0].typed);
    if (request.has_field) continue;
    row.printed.push_back(numbers[0]);
    lower.push_back(numbers.back());
    choices += static_cast<int>(numbers[0].typed.value != numbers.back().typed.value);
  }
  if (choices == 0) return;
  if (choices > 1) {
    notes.emplace_back(
        "A row with several of ± and ∓ stands for two points: that of the upper signs, and that of the "
        "lower. If the signs are independent, add a row for the other points.");
  }
  TableRow twin{row.line, {}, row.labels, lower, true};
  for (const PrintedNumber& number : lower) twin.numbers.push_back(number.typed);
  rows.push_back(std::move(twin));
}

void remove_list_names(std::vector<PlainLine>& lines, const TableRequest& request) {
  for (PlainLine& line : lines) {
    const auto mark = line.text.find_first_of("=:");
    if (line.comment || mark == std::string::npos ||
        !ColumnNames({std::string(trimmed(line.text.substr(0, mark)))}).first(request.numbers[0]))
      continue;
    const std::vector<PlainLine> list = plain_lines(line.text.substr(mark + 1), 1);
    if (list.size() == 1 && std::ranges::any_of(list[0].text, is_digit)) line.text = list[0].text;
  }
}

std::vector<Record> with_lists_as_columns(std::vector<Record> records, const std::vector<Aside>& asides,
                                          const TableRequest& request) {
  if (!request.chosen.empty() && !request.chosen[0].empty()) return records;
  const auto section_of = [&](const Record& record) {
    return std::ranges::upper_bound(asides, record.source, {}, &Aside::before) - asides.begin();
  };
  std::map<std::ptrdiff_t, int> rows_in_section;
  for (const Record& record : records) {
    if (record.fields.empty() || record.comment || record.prose) continue;
    if (std::ranges::any_of(record.fields, looks_like_number)) {
      ++rows_in_section[section_of(record)];
    } else if (record.fields.size() > 1 && ColumnNames(record.fields).first(request.numbers[0]) &&
               (!record.spaced || record.fields.size() == record.width_below)) {
      return records;  // a header names the fields
    }
  }
  std::vector<Record> result;
  for (Record& record : records) {
    const bool is_alone = !record.fields.empty() && rows_in_section[section_of(record)] <= 1;
    const std::vector<std::string> numbers =
        is_alone ? listed_numbers(record, request) : std::vector<std::string>();
    if (numbers.empty()) result.push_back(record);
    for (const std::string& number : numbers) result.emplace_back(record).fields = {number};
  }
  return result;
}

}  // namespace superconv
