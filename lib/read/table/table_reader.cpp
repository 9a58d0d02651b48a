#include "read/table/table_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

#include "read/encoding.hpp"
#include "read/table/blocks.hpp"
#include "read/table/columns.hpp"
#include "read/table/preamble.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

TableRow read_row(const Record& record, const Layout& layout, const TableRequest& request) {
  if (record.fields.size() > layout.width) {
    refuse_line(
        record,
        fmt::format("has {} fields where {} are expected. Remove the rest; with decimal commas, separate "
                    "the columns by semicolons",
                    record.fields.size(), layout.width));
  }
  const auto field = [&](int column) { return std::string(record.field(column)); };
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
      refuse_line(record,
                  fmt::format("has {} for {}. Give a number there, or start the line with # to skip it",
                              text.empty() ? "nothing" : excerpt(text), request.numbers[k][0]));
    }
    row.numbers.push_back(std::move(*number));
  }
  return row;
}

std::string skipped_note(std::vector<int> lines) {
  constexpr std::size_t most_listed = 40;
  const std::size_t count = lines.size();
  std::ranges::sort(lines);
  lines.resize(std::min(count, most_listed));
  return fmt::format("Skipped as text: line{} {}{}.", count > 1 ? "s" : "", fmt::join(lines, ", "),
                     count > most_listed ? fmt::format(" and {} more", count - most_listed) : "");
}

/// NumPy, pandas and Julia print only the ends of a long array.
void note_omissions(const std::vector<Record>& records, std::vector<std::string>& notes) {
  const auto dots = std::ranges::find_if(records, [](const Record& record) {
    return !record.comment && (record.field(0).starts_with("..") || record.field(0).starts_with("⋮"));
  });
  if (dots == records.end()) return;
  notes.push_back(
      fmt::format("Warning: line {} leaves rows out. Write the whole array to a file.", dots->line));
}

UserTable interpret(const std::vector<Record>& records, const TableRequest& request) {
  refuse_comsol_sections(records);
  UserTable table;
  SortedLines lines = sorted_lines(records, request);
  table.rows.reserve(records.size());
  std::vector<std::string> notes;
  note_omissions(records, notes);
  for (RowBlock& block : lines.blocks) {
    if (block.rows.empty()) continue;
    if (block.header == nullptr && (request.chosen.empty() || request.chosen[0].empty()))
      check_preamble(lines.preamble, request, notes);
    const Layout layout = block_layout(block, request, notes);
    for (const Record* record : block.rows) {
      checkpoint();
      table.rows.push_back(read_row(*record, layout, request));
    }
  }
  if (table.rows.empty()) {
    throw InputError(fmt::format("it holds no row of numbers. Give one line of {} for each point.",
                                 wanted_columns(request)));
  }
  if (!lines.skipped.empty()) table.notes.push_back(skipped_note(lines.skipped));
  constexpr std::size_t most_notes = 20;
  for (const std::string& note : notes) {
    if (table.notes.size() < most_notes && std::ranges::count(table.notes, note) == 0)
      table.notes.push_back(note);
  }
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

void choose_columns(TableRequest& request, const std::string& columns, const std::string& field) {
  request.chosen = columns.empty() ? std::vector<std::string>() : with_units_joined(split(columns, ','), ',');
  const auto count = static_cast<int>(request.chosen.size());
  if (count > request.numbers.size() || std::ranges::count(request.chosen, "") > 0 ||
      (count > 0 && count < request.coordinates())) {
    throw InputError(
        fmt::format("--columns is {}. Give the names or numbers of the columns {}, with commas between.",
                    excerpt(columns), wanted_columns(request)));
  }
  if (!field.empty() && count == request.numbers.size() && request.chosen.back() != field)
    throw InputError("--columns and --field choose different fields. Give only one of them.");
  request.chosen.resize(request.numbers.size());
  if (!field.empty()) request.chosen.back() = field;
}

UserTable parse_table(std::string_view bytes, const std::string& source, const TableRequest& request) {
  try {
    const std::string text = decoded_text(bytes);
    check_length(std::ranges::count(text, '\n'), "it", request);
    const std::size_t most = request.most_rows + spare_lines;
    const std::vector<Record> records = looks_like_json(text) ? json_records(text, most)
                                        : looks_like_tecplot(text)
                                            ? tecplot_records(text, most)
                                            : split_records(text, static_cast<int>(request.numbers.size()));
    check_length(records.size(), "it", request);  // one line of JSON or LaTeX may hold many rows
    return interpret(records, request);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read {}: {}", source, error.what()));
  }
}

TableFile::TableFile(const std::string& path, const TableRequest& request)
    : source(path == "-" ? "standard input" : "'" + path + "'") {
  check_length(count_line_feeds(path, limits::table_bytes), source, request);
  bytes = read_file(path, limits::table_bytes);
}

UserTable read_table(const std::string& path, const TableRequest& request) {
  const TableFile file(path, request);
  return parse_table(file.bytes, file.source, request);
}

}  // namespace superconv
