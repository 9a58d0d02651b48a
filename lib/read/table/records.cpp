#include "read/table/records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "read/table/markup.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

using Fields = std::vector<std::string>;

/// In order of preference. A space stands for any run of white space.
constexpr std::array separators{';', '\t', '&', '|', ',', ' '};

/// Splits outside double quotes, and drops empty fields at the end.
Fields split_fields(std::string_view line, char separator) {
  Fields fields(1);
  bool quoted = false;
  for (std::size_t k = 0; k < line.size(); ++k) {
    const char c = line[k];
    const bool blank = c == ' ' || c == '\t';
    if (quoted && c == '"' && line.substr(k).starts_with("\"\"")) {
      fields.back() += line[k++];
    } else if (c == '"' && (quoted || trimmed(fields.back()).empty())) {
      quoted = !quoted;
    } else if (quoted || (separator == ' ' ? !blank : c != separator)) {
      fields.back() += c;
    } else if (separator != ' ' || !fields.back().empty()) {
      fields.emplace_back();
    }
  }
  for (std::string& field : fields) field = trimmed(field);
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
  return fields;
}

/// A field such as `(0.5, -1)` or `(0,5; -1)` becomes its coordinates.
Fields with_pairs_opened(Fields fields) {
  Fields opened;
  for (std::string& field : fields) {
    Fields parts;
    if (field.size() > 2 && field.front() == '(' && field.back() == ')') {
      parts = split(std::string_view(field).substr(1, field.size() - 2),
                    field.find(';') == std::string::npos ? ',' : ';');
    }
    if (parts.size() == 2) {
      opened.insert(opened.end(), parts.begin(), parts.end());
    } else {
      opened.push_back(std::move(field));
    }
  }
  return opened;
}

/// A pair stays one field where the `header_width` leaves it only one column, as for a direction.
Fields fields_of(std::string_view line, char separator, std::size_t header_width = 0) {
  Fields fields = split_fields(line, separator);
  if (fields.size() != header_width) fields = with_pairs_opened(std::move(fields));
  std::ranges::for_each(fields, normalise_number);
  return fields;
}

/// How well a separator reads the lines: lines with two numbers first, then few fields that are half a
/// number.
std::pair<long, long> fit(const std::vector<std::string_view>& sample, char separator) {
  std::pair<long, long> score;
  for (const std::string_view line : sample) {
    const Fields fields = fields_of(line, separator);
    if (std::ranges::count_if(fields, looks_like_number) < 2) continue;
    // Spaces around another separator would make that a field, and shift the columns.
    if (std::ranges::count(fields, "&") + std::ranges::count(fields, "|") > 0) continue;
    ++score.first;
    score.second -= std::ranges::count_if(fields, [](const std::string& field) {
      return !looks_like_number(field) && !field.empty() &&
             field.find_first_not_of("0123456789.,;+-eEdD \t") == std::string::npos;
    });
  }
  return score;
}

char choose_separator(const std::vector<std::string_view>& lines) {
  constexpr std::size_t sampled = 200;
  std::vector<std::string_view> sample;
  for (std::size_t k = 0; k < lines.size(); k += lines.size() / sampled + 1) sample.push_back(lines[k]);
  const char best =
      *std::ranges::max_element(separators, {}, [&](char separator) { return fit(sample, separator); });
  if (fit(sample, best).first > 0 || lines.empty()) return best;
  // No line holds two numbers, so the first line is all there is to go by.
  return *std::ranges::max_element(separators, {}, [&](char c) { return split_fields(lines[0], c).size(); });
}

/// Splits a line of text so that it has a name for each field below it, if any separator does that. A header
/// is often typed with other separators than the rows were written with.
void split_as_names(Record& record, std::string_view text, char separator) {
  const auto split_at = [&](std::string_view line, char other) {
    record.fields = with_units_joined(fields_of(line, other, record.width_below), other);
    record.spaced = other == ' ';
    return record.fields.size() == record.width_below;
  };
  // As in `# columns: x y u`, but not `# y: height`.
  const auto colon = text.find(": ");
  if (record.comment && colon > 3 && colon < text.find_first_of(",;\t([")) text.remove_prefix(colon + 2);
  if (separator != ' ' && (split_at(text, separator) || record.fields.size() != 1)) return;
  for (const char other : separators) {
    if (other != ' ' && split_at(text, other)) return;
  }
  // In aligned columns, names may hold single spaces.
  std::string aligned;
  for (std::size_t k = 0; k < text.size(); ++k) {
    const bool gap = text.substr(k).starts_with("  ");
    aligned += gap ? '\t' : text[k];
    if (gap) k = std::min(text.find_first_not_of(' ', k), text.size()) - 1;
  }
  if (split_at(trimmed(aligned), '\t') || split_at(text, ' ')) return;
  for (const char other : separators) {
    split_at(text, other);
    if (record.fields.size() > 1) return;
  }
}

}  // namespace

void refuse_line(const Record& record, const std::string& cause) {
  throw InputError(fmt::format("line {} ({}) {}.", record.line,
                               excerpt(fmt::format("{}", fmt::join(record.fields, " | "))), cause));
}

void normalise_number(std::string& field) {
  if (looks_like_number(field)) return;
  std::string number = field;
  if (number.starts_with('\'')) number.erase(0, 1);
  if (number.starts_with("=\"") && number.ends_with('"')) number = number.substr(2, number.size() - 3);
  if (number.ends_with(';')) number.pop_back();
  // Fortran's kinds, as in 0.5_dp, and Mathematica's exponents.
  if (const auto kind = number.find('_'); kind != std::string::npos && number.find('.') < kind)
    number.erase(kind);
  if (const auto mark = number.find("*^"); mark != std::string::npos) number.replace(mark, 2, 1, 'e');
  if (number.starts_with("- ") || number.starts_with("+ ")) number.erase(1, 1);
  if (std::ranges::count(number, ',') == 1) number[number.find(',')] = '.';
  // Fortran drops the letter from exponents of three digits.
  const auto sign = number.find_last_of("+-");
  if (sign != std::string::npos && sign > 0 && sign + 4 == number.size() && is_digit(number[sign - 1]) &&
      number.find('.') < sign) {
    number.insert(sign, "E");
  }
  if (looks_like_number(number)) field = number;
}

std::vector<std::string> with_units_joined(const std::vector<std::string>& words, char separator) {
  Fields names;
  long open = 0;
  for (const std::string& word : words) {
    const auto is_unit = [&](const std::string& last) {
      return (word.find_first_of("([") == 0 && last.find_first_of("([") != 0) || word.starts_with('@') ||
             word == "/" || last.ends_with('@') || last.ends_with(" /");
    };
    const bool parameter = word.find('=') != std::string::npos && word.find('@') == std::string::npos;
    if (!names.empty() && (open > 0 || (separator == ' ' && is_unit(names.back())) ||
                           (parameter && names.back().find('@') != std::string::npos))) {
      (names.back() += separator) += word;
    } else {
      names.push_back(word);
    }
    for (const char c : word)
      open += static_cast<int>(c == '(' || c == '[') - static_cast<int>(c == ')' || c == ']');
  }
  return open == 0 ? names : words;
}

bool looks_like_number(std::string_view field) {
  std::size_t k = 0;
  const auto skip = [&](std::string_view set) {
    return k < field.size() && set.find(field[k]) != std::string_view::npos && ++k > 0;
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

std::vector<Record> split_records(const std::string& text, int width) {
  const std::vector<PlainLine> lines = plain_lines(text, width);
  std::vector<std::string_view> data;
  for (const PlainLine& line : lines) {
    if (!line.comment) data.emplace_back(line.text);
  }
  const char separator = choose_separator(data);

  std::vector<Record> records;
  records.reserve(lines.size());
  std::size_t header_width = 0;
  for (const PlainLine& line : lines) {
    Fields fields = fields_of(line.text, separator, header_width);
    if (!line.comment && fields.size() > 2 && std::ranges::none_of(fields, looks_like_number))
      header_width = fields.size();
    for (const char other : separators) {
      if (fields.size() == 1) fields = fields_of(line.text, other);
    }
    records.push_back({line.number, std::move(fields), line.comment});
  }
  std::size_t width_below = 0;
  for (std::size_t k = records.size(); k-- > 0;) {
    Record& record = records[k];
    const long numbers = std::ranges::count_if(record.fields, looks_like_number);
    record.width_below = width_below;
    record.spaced = separator == ' ';
    if (!record.comment && numbers >= std::min(width, 2)) {
      width_below = record.fields.size();
    } else if (record.comment || numbers == 0 || record.spaced) {
      split_as_names(record, lines[k].text, separator);
    }
  }
  std::erase_if(records, [](const Record& record) { return record.fields.empty(); });
  return records;
}

}  // namespace superconv
