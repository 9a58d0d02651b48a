#include "report/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <nlohmann/json.hpp>

#include "report/escape.hpp"

namespace superconv {
namespace {

using Row = std::vector<Entry>;
using EntryWriter = std::function<std::string(const Entry&, int column)>;

/// A formula longer than this is set as a paragraph, which LaTeX can break.
constexpr std::size_t longest_inline_formula = 60;

Row header(const Table& table) {
  Row names;
  for (const Column& column : table.columns) names.emplace_back(column.name);
  return names;
}

std::string joined(const Row& row, std::string_view separator, const EntryWriter& write) {
  std::string line;
  for (int k = 0; k < row.size(); ++k) line.append(k == 0 ? "" : separator).append(write(row[k], k));
  return line;
}

std::size_t letters(const std::string& text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::size_t width(const Table& table, int column) {
  std::size_t widest = 0;
  for (const Row& row : table.rows) widest = std::max(widest, letters(row[column].text));
  return widest;
}

Table shown_in(const Table& table, TableFormat format) {
  std::vector<std::string> hidden;
  for (int k = 0; k < table.columns.size(); ++k) {
    const bool blank = format != TableFormat::csv && !table.rows.empty() && width(table, k) == 0;
    if (blank || table.columns[k].kind == Column::json) hidden.push_back(table.columns[k].name);
  }
  return without_columns(table, hidden);
}

std::string aligned(const Table& table) {
  std::vector<std::size_t> widths;
  for (int k = 0; k < table.columns.size(); ++k)
    widths.push_back(std::max(width(table, k), letters(table.columns[k].name)));
  std::string out = table.title.empty() ? "" : table.title + "\n\n";
  const auto add = [&](const Row& row) {
    out += joined(row, "  ", [&](const Entry& entry, int k) {
      const std::string padding(widths[k] - letters(entry.text), ' ');
      return table.columns[k].kind == Column::number ? padding + entry.text : entry.text + padding;
    });
    out.erase(out.find_last_not_of(' ') + 1).push_back('\n');
  };
  add(header(table));
  std::ranges::for_each(table.rows, add);
  return out;
}

std::string csv(const Table& table) {
  const EntryWriter field = [&](const Entry& entry, int k) {
    std::string text = table.columns[k].kind == Column::text ? formula_guarded(entry.text) : entry.text;
    if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
  };
  std::string out = joined(header(table), ",", field) + "\n";
  for (const Row& row : table.rows) out += joined(row, ",", field) + "\n";
  return out;
}

std::string json(const Table& table) {
  std::vector<std::string> notes;
  std::ranges::transform(table.notes, std::back_inserter(notes), json_string);
  std::string out = fmt::format(
      "{{\n  \"format\": {},\n  \"version\": 1,\n  \"title\": {},\n  \"notes\": [{}],\n  \"rows\": [",
      json_string("superconv-" + table.name), json_string(table.title), fmt::join(notes, ", "));
  for (const Row& row : table.rows) {
    out += &row == table.rows.data() ? "\n    {" : ",\n    {";
    out += joined(row, ", ", [&](const Entry& entry, int k) {
      const bool source = table.columns[k].kind == Column::json;
      return json_string(table.columns[k].name) + ": " +
             (entry.text.empty() ? "null"
              : source           ? entry.text
                                 : json_string(entry.text));
    });
    out += "}";
  }
  return out + "\n  ]\n}\n";
}

std::string latex(const Table& table) {
  std::string out = table.title.empty() ? "" : "% " + comment_escaped(table.title) + "\n";
  for (const std::string& note : table.notes) out += "% " + comment_escaped(note) + "\n";
  out += "\\begin{tabular}{";
  for (int k = 0; k < table.columns.size(); ++k) {
    out += table.columns[k].kind == Column::number    ? "r"
           : width(table, k) > longest_inline_formula ? "p{0.6\\linewidth}"
                                                      : "l";
  }
  out += "}\n\\hline\n" +
         joined(header(table), " & ", [](const Entry& entry, int) { return latex_escaped(entry.text); });
  out += " \\\\\n\\hline\n";
  for (const Row& row : table.rows) {
    out += joined(row, " & ", [&](const Entry& entry, int k) {
      if (!entry.latex.empty()) return "$" + entry.latex + "$";
      const bool plain_number = table.columns[k].kind == Column::number && !entry.text.empty() &&
                                entry.text.find_first_not_of("0123456789.+-/") == std::string::npos;
      return plain_number ? "$" + entry.text + "$" : latex_escaped(entry.text);
    });
    out += " \\\\\n";
  }
  return out + "\\hline\n\\end{tabular}\n";
}

std::string markdown(const Table& table) {
  const auto line = [](const Row& row, const EntryWriter& write) {
    return "| " + joined(row, " | ", write) + " |\n";
  };
  std::string out = table.title.empty() ? "" : markdown_escaped(table.title) + "\n\n";
  out += line(header(table), [](const Entry& entry, int) { return markdown_escaped(entry.text); });
  out += line(header(table),
              [&](const Entry&, int k) { return table.columns[k].kind == Column::number ? "---:" : "---"; });
  for (const Row& row : table.rows) {
    out += line(row, [&](const Entry& entry, int k) {
      const bool code = table.columns[k].kind == Column::formula && !entry.text.empty();
      return code ? "`" + entry.text + "`" : markdown_escaped(entry.text);
    });
  }
  for (const std::string& note : table.notes) out += "\n" + markdown_escaped(note) + "\n";
  return out;
}

}  // namespace

std::string write_table(const Table& table, TableFormat format) {
  if (format == TableFormat::json) return json(table);
  const Table shown = shown_in(table, format);
  if (format == TableFormat::csv) return csv(shown);
  if (format == TableFormat::latex) return latex(shown);
  return format == TableFormat::markdown ? markdown(shown) : aligned(shown);
}

Table without_columns(Table table, const std::vector<std::string>& names) {
  for (auto k = static_cast<int>(table.columns.size()) - 1; k >= 0; --k) {
    if (std::ranges::find(names, table.columns[k].name) == names.end()) continue;
    table.columns.erase(table.columns.begin() + k);
    for (Row& row : table.rows) row.erase(row.begin() + k);
  }
  return table;
}

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace superconv
