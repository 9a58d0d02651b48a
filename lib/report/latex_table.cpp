#include "report/latex_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/escape.hpp"

namespace superconv {
namespace {

/// An entry longer than this is set as a paragraph, which LaTeX can break.
constexpr std::size_t longest_inline_formula = 60;

// A box of TeX is at most 16,383 pt high and wide, which is 1,365 lines or 3,276 digits at 10 pt. These leave
// room for 12 pt.
constexpr std::size_t most_latex_lines = 1'000;
constexpr std::size_t widest_latex_line = 2'500;
constexpr std::size_t letters_in_a_line = 40;
constexpr std::size_t lines_in_a_part = 36;

std::string typeset(const Entry& entry, Column::Kind kind) {
  if (!entry.latex.empty()) return "$" + entry.latex + "$";
  const bool plain_number = kind == Column::number && !entry.text.empty() &&
                            entry.text.find_first_not_of("0123456789.+-/") == std::string::npos;
  return plain_number ? "$" + entry.text + "$" : latex_escaped(entry.text);
}

std::string latex_row(const Table& table, const std::vector<Entry>& row) {
  std::string line;
  for (int k = 0; k < row.size(); ++k)
    line.append(k == 0 ? "" : " & ").append(typeset(row[k], table.columns[k].kind));
  return line + " \\\\\n";
}

std::string tabular(const Table& table, const std::string& alignment, const std::string& rows) {
  std::vector<std::string> names;
  for (const Column& column : table.columns) names.push_back(latex_escaped(column.name));
  return fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n{}\\hline\n\\end{{tabular}}\n",
                     alignment, fmt::join(names, " & "), rows);
}

/// Whether one tabular can hold it, by an estimate of its size.
bool fits_one_box(const Table& table) {
  std::size_t lines = 0;
  for (const std::vector<Entry>& row : table.rows) {
    std::size_t tallest = 1;
    std::size_t digits = 0;
    for (int k = 0; k < row.size(); ++k) {
      if (table.columns[k].kind == Column::number) {
        digits += row[k].text.size();
      } else {
        tallest = std::max(tallest, row[k].text.size() / letters_in_a_line);
      }
    }
    if ((lines += tallest) > most_latex_lines || digits > widest_latex_line) return false;
  }
  return true;
}

/// Lines of an entry. A formula breaks before a sign outside braces and brackets, and text between any
/// letters.
std::vector<Entry> broken(const Entry& entry) {
  const bool formula = !entry.latex.empty();
  const std::string& whole = formula ? entry.latex : entry.text;
  std::vector<Entry> lines(1);
  int depth = 0;
  for (const char c : whole) {
    const bool may_break = formula ? depth == 0 && (c == '+' || c == '-') : (c & 0xC0) != 0x80;
    if (may_break && lines.back().text.size() + lines.back().latex.size() >= letters_in_a_line)
      lines.emplace_back();
    (formula ? lines.back().latex : lines.back().text) += c;
    depth += static_cast<int>(c == '{' || c == '(') - static_cast<int>(c == '}' || c == ')');
    if (lines.back().latex.size() > widest_latex_line) {
      throw InputError(
          "LaTeX cannot set this table: one term of a formula is wider than any page. Write it as CSV or "
          "JSON.");
    }
  }
  return lines;
}

/// TeX can end a page between the parts, which also frees its memory.
std::string in_parts(const Table& table) {
  std::string out;
  std::string rows;
  std::size_t count = 0;
  const auto end_part = [&] {
    out += "\\noindent" + tabular(table, std::string(table.columns.size(), 'l'), rows) + "\\par\n";
    rows.clear();
  };
  for (const std::vector<Entry>& row : table.rows) {
    std::vector<std::vector<Entry>> lines;
    for (int k = 0; k < row.size(); ++k) {
      for (std::size_t line = 0; Entry & piece : broken(row[k])) {
        if (line == lines.size()) lines.emplace_back(row.size());
        lines[line++][k] = std::move(piece);
      }
    }
    for (const std::vector<Entry>& line : lines) {
      rows += latex_row(table, line);
      if (++count % lines_in_a_part == 0) end_part();
    }
  }
  if (!rows.empty()) end_part();
  return out;
}

}  // namespace

std::string latex_table(const Table& table) {
  std::string out = table.title.empty() ? "" : "% " + comment_escaped(table.title) + "\n";
  for (const std::string& note : table.notes) out += "% " + comment_escaped(note) + "\n";
  if (!fits_one_box(table)) return out + in_parts(table);
  std::string alignment;
  for (int k = 0; k < table.columns.size(); ++k) {
    const auto is_long = [&](const auto& row) { return letter_count(row[k].text) > longest_inline_formula; };
    alignment += table.columns[k].kind == Column::number    ? "r"
                 : std::ranges::any_of(table.rows, is_long) ? "p{0.6\\linewidth}"
                                                            : "l";
  }
  std::string rows;
  for (const std::vector<Entry>& row : table.rows) rows += latex_row(table, row);
  return out + tabular(table, alignment, rows);
}

}  // namespace superconv
