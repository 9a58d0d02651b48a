#pragma once

/// The first half of reading a table: text to lines of fields, whatever the separators and markup.

#include <string>
#include <string_view>
#include <vector>

#include "read/table/markup.hpp"
#include "read/table/numbers.hpp"

namespace superconv {

struct Record {
  int line = 0;
  std::vector<std::string> fields;
  /// A comment may still be the header, as in `# x y`.
  bool comment = false;
  /// Whether it was split at spaces, so that its fields may be mere words.
  bool spaced = false;
  /// The number of fields of the next row of numbers, where the format leaves room for doubt.
  std::size_t width_below = 0;
  /// Whether it is known to be no part of the table.
  bool prose = false;
  /// Whether it holds coordinates in brackets, with several decimals, and so is no mere title.
  bool holds_point = false;
  /// Its place among the lines that it was split from.
  int source = 0;

  std::string_view field(std::size_t column) const {
    return column < fields.size() ? fields[column] : std::string_view();
  }
};

/// Throws InputError with the line, its fields and the cause.
[[noreturn]] void refuse_line(const Record& record, const std::string& cause);

/// For a table that should have `width` numbers to a row. Fields are trimmed, and plain numbers have their
/// usual spelling. Only a table `of_points` may have digits in groups with no more than a space between them.
std::vector<Record> split_records(const std::vector<PlainLine>& lines, int width, bool of_points);

/// Rejoins the names that `separator` cut, such as `x [m]`, `u (1) @ t=0` and `d(u,x)`.
std::vector<std::string> with_units_joined(const std::vector<std::string>& words, char separator);

bool looks_like_tecplot(const std::string& text);

/// The variables of a Tecplot ASCII file, and the nodes of all its zones. Reading stops once there are more
/// than `most_rows`.
std::vector<Record> tecplot_records(const std::string& text, std::size_t most_rows);

/// Whether the text is a JSON object, or an array of objects or of arrays.
bool looks_like_json(const std::string& text);

/// The rows of a JSON array, of the `rows`, `points` or `data` of an object, or of an object of columns;
/// under a header if they have names. Numbers keep their text. Reading stops once there are more than
/// `most_rows`.
std::vector<Record> json_records(const std::string& text, std::size_t most_rows);

}  // namespace superconv
