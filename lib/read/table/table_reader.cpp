#include "read/table/table_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <optional>

#include "read/encoding.hpp"
#include "read/table/records.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// Where the requested columns are.
struct Layout {
  std::vector<int> numbers;
  std::map<std::string, int> labels;
  /// No row may have more fields.
  int width = 0;
};

[[noreturn]] void refuse(const Record& record, const std::string& cause) {
  throw InputError(fmt::format("line {} ({}) {}.", record.line,
                               excerpt(fmt::format("{}", fmt::join(record.fields, " | "))), cause));
}

std::string wanted(const TableRequest& request) {
  std::vector<std::string> names;
  for (const auto& column : request.numbers) names.push_back(column[0]);
  return fmt::format("{}", fmt::join(names, ","));
}

long count_numbers(const Record& record) { return std::ranges::count_if(record.fields, looks_like_number); }

/// `X-coordinate`, `x_i` and `x [m]` all name x.
std::string column_name(const std::string& field) {
  std::string name = field.substr(0, field.find_first_of("([", 1));
  if (name.ends_with("_i") || name.ends_with("_k") || name.ends_with("_j")) name = name.substr(0, name.size() - 2);
  name = folded(name);
  for (const std::string_view suffix : {"coordinate", "coord", "value"}) {
    if (name.size() > suffix.size() && name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  }
  return name;
}

/// The column with the earliest of `names`.
std::optional<int> find_column(const Record& header, const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    const auto found = std::ranges::find(header.fields, folded(name), column_name);
    if (found == header.fields.end()) continue;
    if (!header.comment && std::ranges::count(header.fields, folded(name), column_name) > 1) {
      refuse(
          header,
          fmt::format("has several columns named {}. Put tables one under another, not side by side", name));
    }
    return static_cast<int>(found - header.fields.begin());
  }
  return std::nullopt;
}

std::optional<Layout> header_layout(const Record& record, const TableRequest& request) {
  if (count_numbers(record) > 0) return std::nullopt;
  Layout layout{{}, {}, static_cast<int>(record.fields.size())};
  for (const auto& names : request.numbers) {
    const auto column = find_column(record, names);
    if (!column) return std::nullopt;
    layout.numbers.push_back(*column);
  }
  for (const auto& names : request.labels) {
    if (const auto column = find_column(record, names)) layout.labels[names[0]] = *column;
  }
  return layout;
}

/// Whether the column counts the rows, from 0 or 1, with or without a full stop.
bool counts_rows(const std::vector<const Record*>& rows, int column) {
  long expected = -1;
  return std::ranges::all_of(rows, [&](const Record* row) {
    std::string field = column < row->fields.size() ? row->fields[column] : "";
    if (field.ends_with('.') || field.ends_with(':') || field.ends_with(')')) field.pop_back();
    if (expected < 0) expected = field == "0" ? 0 : 1;
    return field == std::to_string(expected++);
  });
}

/// Without a header, the columns are the last ones, and anything before them must be blank or a row number.
Layout positional_layout(const std::vector<const Record*>& rows, const TableRequest& request) {
  const auto needed = static_cast<int>(request.numbers.size());
  const Record& first = *rows.front();
  const auto start =
      static_cast<int>(std::ranges::find_if_not(first.fields, &std::string::empty) - first.fields.begin());
  const auto width = static_cast<int>(first.fields.size());
  if (width - start != needed && (width - start != needed + 1 || !counts_rows(rows, start))) {
    refuse(
        first,
        fmt::format("has {} fields, and no header says which are {}. Add a header line; with decimal commas, "
                    "separate the columns by semicolons",
                    width - start, wanted(request)));
  }
  Layout layout{std::vector<int>(needed), {}, width};
  std::iota(layout.numbers.begin(), layout.numbers.end(), width - needed);
  return layout;
}

/// A header may leave the row numbers unnamed.
void allow_row_numbers(Layout& layout, const std::vector<const Record*>& rows) {
  if (rows.empty() || rows[0]->fields.size() != layout.width + 1 || !counts_rows(rows, 0)) return;
  if (std::ranges::any_of(rows, [&](const Record* row) { return row->fields.size() != layout.width + 1; }))
    return;
  for (int& column : layout.numbers) ++column;
  for (auto& label : layout.labels) ++label.second;
  ++layout.width;
}

TableRow read_row(const Record& record, const Layout& layout, const TableRequest& request) {
  if (record.fields.size() > layout.width) {
    refuse(record,
           fmt::format("has {} fields where {} are expected. Remove the rest; with decimal commas, separate "
                       "the columns by semicolons",
                       record.fields.size(), layout.width));
  }
  const auto field = [&](int column) {
    return column < record.fields.size() ? record.fields[column] : std::string();
  };
  TableRow row{record.line};
  for (const auto& [name, column] : layout.labels) {
    if (!field(column).empty()) row.labels[name] = field(column);
  }
  const auto blank = std::ranges::count_if(layout.numbers, [&](int column) { return field(column).empty(); });
  if (blank > 0 && row.labels.contains(request.excuse) && folded(row.labels[request.excuse]) != "point")
    return row;
  row.numbers.reserve(layout.numbers.size());
  for (int k = 0; k < layout.numbers.size(); ++k) {
    const std::string text = field(layout.numbers[k]);
    std::optional<TypedNumber> number;
    try {
      number = parse_number(text);
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {}: {}", record.line, error.what()));
    }
    if (!number) {
      refuse(record, fmt::format("has {} for {}. Give a number there, or start the line with # to skip it",
                                 text.empty() ? "nothing" : excerpt(text), request.numbers[k][0]));
    }
    row.numbers.push_back(std::move(*number));
  }
  return row;
}

/// A title or a footer holds words, and does not begin or end as a row of numbers does.
bool is_prose(const Record& record) {
  const auto& fields = record.fields;
  const auto first = std::ranges::find_if_not(fields, &std::string::empty);
  if (first == fields.end()) return true;
  const auto starts_as_number = [](const std::string& field) {
    return field.find_first_of("0123456789") < 3 && field.find_first_of("0123456789+-.(") == 0;
  };
  if (starts_as_number(*first)) return false;
  const bool two_numbers_last =
      fields.size() >= 2 && looks_like_number(fields.back()) && looks_like_number(fields[fields.size() - 2]);
  const bool damaged_pair =
      fields.size() == 2 && looks_like_number(fields[1]) && fields[1].find('.') != std::string::npos;
  return !two_numbers_last && !damaged_pair;
}

/// The rows from one header to the next.
struct Block {
  std::optional<Layout> layout;
  std::vector<const Record*> rows;
};

bool is_row(const Record& record, const Block& block, const TableRequest& request) {
  if (!block.layout) return !is_prose(record);
  const auto filled = [&](int column) {
    return column < record.fields.size() && !record.fields[column].empty();
  };
  const auto excuse = block.layout->labels.find(request.excuse);
  const auto is_number = [&](int column) {
    return filled(column) && looks_like_number(record.fields[column]);
  };
  return (excuse != block.layout->labels.end() && filled(excuse->second) && record.fields.size() > 1) ||
         std::ranges::any_of(block.layout->numbers, is_number) || !is_prose(record);
}

std::string skipped_note(std::vector<int> lines) {
  constexpr std::size_t most_listed = 40;
  const std::size_t count = lines.size();
  lines.resize(std::min(count, most_listed));
  return fmt::format("Skipped as text: line{} {}{}.", count > 1 ? "s" : "", fmt::join(lines, ", "),
                     count > most_listed ? fmt::format(" and {} more", count - most_listed) : "");
}

UserTable interpret(const std::vector<Record>& records, const TableRequest& request) {
  UserTable table;
  std::vector<Block> blocks(1);
  std::vector<int> skipped;
  bool commented_header = false;
  for (std::size_t k = 0; k < records.size(); ++k) {
    const Record& record = records[k];
    auto layout = header_layout(record, request);
    if (layout && record.comment) {
      // A comment is a header only directly above the first row, and with a name for each field.
      const bool above =
          k + 1 < records.size() && !records[k + 1].comment && records[k + 1].fields.size() == layout->width;
      if (!above || (blocks.back().layout && !commented_header)) continue;
    }
    if (layout) {
      commented_header = record.comment;
      blocks.push_back({std::move(layout), {}});
    } else if (!record.comment && is_row(record, blocks.back(), request)) {
      blocks.back().rows.push_back(&record);
    } else if (!record.comment) {
      skipped.push_back(record.line);
    }
  }
  table.rows.reserve(records.size());
  for (Block& block : blocks) {
    if (block.rows.empty()) continue;
    if (block.layout) allow_row_numbers(*block.layout, block.rows);
    const Layout layout = block.layout ? *block.layout : positional_layout(block.rows, request);
    for (const Record* record : block.rows) table.rows.push_back(read_row(*record, layout, request));
  }
  if (table.rows.empty())
    throw InputError(
        fmt::format("it holds no row of numbers. Give one line of {} for each point.", wanted(request)));
  if (!skipped.empty()) table.notes.push_back(skipped_note(skipped));
  return table;
}

/// Room for titles, headers and comments.
constexpr std::size_t spare_lines = 1000;

void check_length(std::size_t lines, const std::string& source, const TableRequest& request) {
  if (lines > request.most_rows + spare_lines) {
    throw InputError(
        fmt::format("{} has more than the limit of {} rows. Split it.", source, request.most_rows));
  }
}

}  // namespace

UserTable parse_table(std::string_view bytes, const std::string& source, const TableRequest& request) {
  try {
    const std::string text = decoded_text(bytes);
    check_length(std::ranges::count(text, '\n'), "it", request);
    const std::vector<Record> records =
        looks_like_json(text) ? json_records(text, request.most_rows + spare_lines) : split_records(text);
    check_length(records.size(), "it", request);  // one line of JSON or LaTeX may hold many rows
    return interpret(records, request);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read {}: {}", source, error.what()));
  }
}

UserTable read_table(const std::string& path, const TableRequest& request) {
  const std::string source = path == "-" ? "standard input" : "'" + path + "'";
  check_length(count_line_feeds(path, limits::table_bytes), source, request);
  return parse_table(read_file(path, limits::table_bytes), source, request);
}

}  // namespace superconv
