#include "read/table/latex.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "read/table/cursor.hpp"
#include "read/table/latex_text.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr auto absent = std::string_view::npos;
constexpr int longest_span = 1000;

struct LatexCell {
  std::string text;
  /// Of \multirow: the rows that it covers, downwards or, if negative, upwards.
  int rows = 1;
};

struct LatexRow {
  PlainLine line;
  std::vector<LatexCell> cells;
  bool is_below_rule = false;
};

/// The first place of `mark` that no backslash escapes.
std::size_t unescaped(std::string_view text, std::string_view mark) {
  for (std::size_t k = 0; k < text.size(); k += text[k] == '\\' ? 2 : 1) {
    if (text.substr(k).starts_with(mark)) return k;
  }
  return absent;
}

/// How many tables the text begins, less those that it ends.
int tables_opened(std::string_view text) {
  int count = 0;
  for (const auto& [command, step] : {std::pair{"\\begin{", 1}, {"\\end{", -1}}) {
    for (auto at = text.find(command); at != absent; at = text.find(command, at + 1)) {
      std::string_view rest = text.substr(text.find('{', at) + 1);
      const std::string name = folded(take_letters(rest));
      const auto is_part = [&](const char* part) { return name.find(part) != absent; };
      if (std::ranges::any_of(std::array{"tabu", "longtable", "tblr", "array", "matrix"}, is_part))
        count += step;
    }
  }
  return count;
}

/// Removes `\command{count}{layout}`, which leaves the content that follows. Returns the count, or 1.
int take_span(std::string& cell, std::string_view command) {
  const auto start = cell.find(command);
  if (start == absent) return 1;
  std::string_view rest = std::string_view(cell).substr(start + command.size());
  take_group(rest, '[', ']');
  const std::string_view digits = trimmed(take_group(rest));
  int count = 0;
  if (std::from_chars(digits.begin(), digits.end(), count).ptr != digits.end() || count == 0 ||
      std::abs(count) > longest_span)
    return 1;
  take_group(rest, '[', ']');
  if (!take_mark(rest, "*")) take_group(rest);
  take_group(rest, '[', ']');
  cell.replace(start, cell.size() - start - rest.size(), "");
  return count;
}

std::vector<LatexCell> cells_of(std::string_view row) {
  // The space after the row before, as in `\\[2pt]`.
  if (std::string_view rest = trimmed(row); rest.starts_with('[')) {
    std::string_view length = take_group(rest, '[', ']');
    if (!take_run(length, "-.0123456789").empty() && take_letters(length).size() == 2) row = rest;
  }
  std::vector<LatexCell> cells;
  for (bool more = true; more;) {
    const auto end = unescaped(row, "&");
    std::string cell(row.substr(0, end));
    more = end != absent;
    if (more) row.remove_prefix(end + 1);
    const int columns = take_span(cell, "\\multicolumn");
    const int rows = take_span(cell, "\\multirow");
    cells.push_back({std::string(trimmed(latex_as_text(cell))), rows});
    if (more && cells.size() < longest_span) cells.resize(cells.size() + std::max(columns, 1) - 1);
  }
  return cells;
}

bool is_blank(const LatexRow& row) {
  return std::ranges::all_of(row.cells, [](const LatexCell& cell) { return cell.text.empty(); });
}

/// Whether the source breaks a row between these two lines.
bool continues(std::string_view line, std::string_view next) {
  return !trimmed(line).empty() && (trimmed(line).ends_with('&') || (trimmed(next).starts_with('&') &&
                                                                     !trimmed(latex_as_text(line)).empty()));
}

std::vector<LatexRow> rows_of(const std::vector<PlainLine>& source) {
  const bool has_tabular = std::ranges::any_of(source, [](const PlainLine& line) {
    return !line.comment && line.text.find("\\begin{tabular") != absent;
  });
  std::vector<LatexRow> rows;
  int depth = 0;
  bool below_rule = false;
  const auto add = [&](int number, std::string_view text) {
    const int depth_before = std::exchange(depth, std::max(depth + tables_opened(text), 0));
    const auto has_rule = [&](const char* rule) { return text.find(rule) != absent; };
    below_rule = below_rule || std::ranges::any_of(std::array{"\\hline", "rule", "\\begin"}, has_rule);
    LatexRow row{{number}, cells_of(text), below_rule};
    row.line.prose = has_tabular && depth == 0 && depth_before == 0 && row.cells.size() == 1;
    if (is_blank(row)) return;
    rows.push_back(std::move(row));
    below_rule = false;
  };
  for (auto line = source.begin(); line != source.end(); ++line) {
    if (line->comment) {
      rows.push_back({*line});
      continue;
    }
    const int number = line->number;
    std::string text = line->text;
    const auto last_row = [&] {
      const auto end = line->text.rfind("\\\\");
      return std::string_view(line->text).substr(end == absent ? 0 : end + 2);
    };
    while (line + 1 != source.end() && !line[1].comment && continues(last_row(), line[1].text))
      text += " " + (++line)->text;
    for (std::string_view rest = text; !rest.empty();) {
      const auto end = std::min(unescaped(rest, "\\\\"), rest.size());
      add(number, rest.substr(0, end));
      rest.remove_prefix(std::min(end + 2, rest.size()));
    }
  }
  return rows;
}

void copy_spanning_cells(const std::vector<LatexRow*>& rows) {
  for (int k = 0; k < rows.size(); ++k) {
    for (std::size_t column = 0; column < rows[k]->cells.size(); ++column) {
      const LatexCell& cell = rows[k]->cells[column];
      // A name that spans the two rows of a header is no value of the second.
      if (std::ranges::none_of(cell.text, is_digit) && k == 0) continue;
      for (int step = 1; step < std::abs(cell.rows); ++step) {
        const int other = cell.rows > 0 ? k + step : k - step;
        if (other < 0 || other >= rows.size() || column >= rows[other]->cells.size()) break;
        if (std::string& text = rows[other]->cells[column].text; text.empty()) text = cell.text;
      }
    }
  }
}

/// A label that stands alone in the first column between two rules is for all the rows there, even if it is
/// set in their middle.
void raise_centred_labels(const std::vector<LatexRow*>& rows) {
  const auto has_label = [](const LatexRow* row) { return !row->cells[0].text.empty(); };
  const auto has_digit = [](const LatexCell& cell) { return std::ranges::any_of(cell.text, is_digit); };
  for (auto first = rows.begin(), end = first; first != rows.end(); first = end) {
    end = std::find_if(first + 1, rows.end(), [](const LatexRow* row) { return row->is_below_rule; });
    if (std::count_if(first, end, has_label) != 1 || std::ranges::none_of((*first)->cells, has_digit))
      continue;
    const LatexRow* labelled = *std::find_if(first, end, has_label);
    if (labelled->cells.size() > 1) (*first)->cells[0].text = labelled->cells[0].text;
  }
}

}  // namespace

bool looks_like_latex(std::string_view text) {
  const auto has = [&](std::string_view part) { return text.find(part) != absent; };
  return has("\\begin{") || has("\\\\\n") || (has("\\\\") && (has(" & ") || has("$&") || has("\\hline")));
}

std::vector<PlainLine> latex_rows(const std::vector<PlainLine>& source) {
  std::vector<LatexRow> rows = rows_of(source);
  std::vector<LatexRow*> in_tables;
  for (LatexRow& row : rows) {
    if (!row.line.comment && !row.line.prose) in_tables.push_back(&row);
  }
  copy_spanning_cells(in_tables);
  raise_centred_labels(in_tables);
  std::vector<PlainLine> lines;
  for (LatexRow& row : rows) {
    for (const LatexCell& cell : row.cells)
      row.line.text += (&cell == row.cells.data() ? "" : " & ") + cell.text;
    lines.push_back(std::move(row.line));
  }
  return lines;
}

}  // namespace superconv
