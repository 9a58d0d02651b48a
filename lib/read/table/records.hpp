#pragma once

/// The first half of reading a table: text to lines of fields, whatever the separators and markup.

#include <string>
#include <vector>

namespace superconv {

struct Record {
  int line = 0;
  std::vector<std::string> fields;
  /// A comment may still be the header, as in `# x y`.
  bool comment = false;
};

/// The lines that are not blank. Fields are trimmed, with ASCII signs, and with points for decimal commas.
std::vector<Record> split_records(const std::string& text);

/// Whether the text is a JSON object, or an array of objects or of arrays.
bool looks_like_json(const std::string& text);

/// The rows of a JSON array, or of the `rows` or `points` of an object, under a header if they are objects.
/// Numbers keep their text. Reading stops once there are more than `most_rows`.
std::vector<Record> json_records(const std::string& text, std::size_t most_rows);

/// Whether a field has the form of a number. Unlike parsing it, this is quick and never throws.
bool looks_like_number(const std::string& field);

}  // namespace superconv
