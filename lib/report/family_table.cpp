#include <fmt/format.h>

#include "report/table.hpp"
#include "superconv/families.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// Words after a label, in lines that fit a terminal.
std::string hanging(const std::string& label, const std::string& words) {
  std::string text = fmt::format("  {:<11}", label);
  const std::size_t indent = text.size();
  for (std::size_t width = indent; const std::string& word : split(words, ' ')) {
    if (width + 1 + word.size() > terminal_width) text += "\n" + std::string(width = indent, ' ');
    text += " " + word;
    width += 1 + word.size();
  }
  return text + "\n";
}

std::string families_for_terminal(const Table& table) {
  std::string out;
  for (const std::vector<Entry>& row : table.rows) {
    const std::string& short_names = row[1].text;
    out += fmt::format("{}{}{} on {}, degree {}\n", out.empty() ? "" : "\n", row[0].text,
                       short_names.empty() ? "" : " (" + short_names + ")", row[2].text, row[3].text) +
           hanging("equations:", row[4].text) + hanging("quantities:", row[5].text);
  }
  return out;
}

}  // namespace

Table to_table(const Families& families) { return families.table; }

Formats formats(const Families& /*families*/) { return table_formats({"toml"}); }

std::string render(const Families& families, const std::string& format) {
  const std::string name = chosen_format(format, formats(families));
  if (name == "table") return families_for_terminal(families.table);
  if (name != "toml") return render(families.table, name);
  if (families.element_text.empty())
    throw InputError(
        "an element file holds one element of the plane, which is neither mixed nor discontinuous. Choose "
        "it, as in --family morley.");
  return families.element_text;
}

}  // namespace superconv
