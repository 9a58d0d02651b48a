#include "report/atlas/site.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "read/cell_file.hpp"
#include "read/element_file.hpp"
#include "report/escape.hpp"
#include "report/point_table.hpp"
#include "report/table.hpp"
#include "support/base64.hpp"
#include "support/deflate.hpp"

namespace superconv::atlas {
namespace {

constexpr std::string_view front_page =
#include "index.html.inc"
    ;
constexpr std::string_view style_sheet =
#include "atlas.css.inc"
    ;
constexpr std::string_view page_script =
#include "atlas.js.inc"
    ;
constexpr std::string_view figure_script =
#include "figure.js.inc"
    ;

template <class Items, class Write>
std::string json_list(const Items& items, const Write& write) {
  std::vector<std::string> written;
  for (const auto& item : items) written.push_back(write(item));
  return fmt::format("[{}]", fmt::join(written, ","));
}

std::string listing_json(const Listing& listing, const Scene& scene) {
  Table table = for_reading(listing.sets);
  std::vector<std::string> blank;
  for (int k = 0; k < table.columns.size(); ++k) {
    if (std::ranges::all_of(table.rows, [k](const auto& row) { return row[k].text.empty(); }))
      blank.push_back(table.columns[k].name);
  }
  table = without_columns(std::move(table), blank);
  std::string files;
  for (const char* format : {"csv", "latex", "c", "numpy"})
    files += fmt::format("{}\"{}\":{}", files.empty() ? "" : ",", format,
                         json_string(render(listing.sets, format)));
  const auto row_json = [](const std::vector<Entry>& row) {
    return json_list(row, [](const Entry& entry) { return json_string(entry.text); });
  };
  return fmt::format(
      R"({{"frame":"{}","digits":"{}","title":{},"notes":{},"columns":{},"rows":{},"marks":{},"files":{{{}}}}})",
      listing.frame, listing.digits, json_string(table.title), json_list(table.notes, json_string),
      json_list(table.columns, [](const Column& column) { return json_string(column.name); }),
      json_list(table.rows, row_json), scene.json(listing.marks), files);
}

std::string solve_json(const Solve& solve) {
  return fmt::format(R"({{"equation":"{}","degree":"{}","continuity":"{}","quantities":{}}})",
                     to_string(solve.equation), solve.degree,
                     solve.continuity ? std::to_string(*solve.continuity) : "",
                     json_list(solve.quantities, json_string));
}

std::string pattern_json(const CataloguedPattern& pattern) {
  return fmt::format(
      "\n{{\"id\":\"{}\",\"name\":{},\"elements\":{},\"scene\":{},\"solves\":{}}}", pattern.id,
      json_string(pattern.cell.name + (pattern.family.is_default ? "" : ", " + pattern.family.name)),
      pattern.cell.element_count(), Scene(pattern.cell).json(), json_list(pattern.solves, solve_json));
}

GeneratedFile marked_code(const std::string& path, std::string_view code) {
  return {path, fmt::format("/* {} */\n{}", mark, code)};
}

}  // namespace

/// A script, since a page that is opened from disk may fetch nothing else.
GeneratedFile case_file(const CasePage& page) {
  const auto listing = [&](const Listing& own) { return listing_json(own, page.scene); };
  const auto flag = [](const auto& pair) {
    return json_list(std::array{pair.first, pair.second}, json_string);
  };
  const std::string json =
      fmt::format(R"({{"flags":{},"scene":{},"points":{},"best":{}}})", json_list(page.flags, flag),
                  page.scene.json(), json_list(page.listings, listing), json_list(page.best, listing));
  std::string packed;
  append_base64(deflated(json, 6), packed);
  std::string name = page.address;
  std::replace(name.begin() + static_cast<long>(name.find('/')) + 1, name.end(), '/', '-');
  return marked_code("data/" + name + ".js",
                     fmt::format("receiveCase(\"{}\", \"{}\");\n", page.address, packed));
}

std::vector<GeneratedFile> shared_files(const std::vector<CataloguedPattern>& patterns) {
  std::vector<GeneratedFile> files{
      marked_code("atlas.css", style_sheet), marked_code("atlas.js", page_script),
      marked_code("figure.js", figure_script),
      marked_code("data/catalogue.js",
                  fmt::format("window.catalogue = {{\"release\":\"{}\",\"patterns\":{}}};\n",
                              SUPERCONV_VERSION, json_list(patterns, pattern_json)))};
  if (const auto own = std::ranges::find(patterns, true, &CataloguedPattern::is_own_cell);
      own != patterns.end())
    files.push_back({"cell.toml", fmt::format("# {}\n{}", mark, cell_file_text(own->cell))});
  const auto has_own_element = [](const CataloguedPattern& pattern) { return pattern.family.is_from_file; };
  if (const auto own = std::ranges::find_if(patterns, has_own_element); own != patterns.end())
    files.push_back(
        {"element.toml",
         fmt::format("# {}\n{}", mark, element_file_text(own->family, own->family.degrees.lowest))});
  files.push_back({"index.html", std::string(front_page)});
  return files;
}

GeneratedFile papers_page(const PaperCheck& check,
                          const std::vector<std::pair<std::string, std::string>>& citations) {
  // The head and the banner are those of the front page.
  std::string page(front_page.substr(0, front_page.find("<main")));
  page += fmt::format(
      "<main>\n<h1>Errata and verdicts</h1>\n<p>Release {} recomputed each claim, as <code>superconv "
      "verify</code> does. {}</p>\n",
      SUPERCONV_VERSION, xml_escaped(check.notes.back()));
  for (const auto& citation : citations) {
    std::array<std::string, 2> rows;
    for (const CheckedClaim& claim : check.claims) {
      if (claim.paper != citation.first) continue;
      rows.at(claim.verdict == "confirmed" ? 1 : 0) +=
          fmt::format("<dt><span class=\"verdict\">{}</span> {}</dt><dd>{}</dd>\n", claim.verdict,
                      xml_escaped(claim.claim), xml_escaped(claim.detail));
    }
    page += fmt::format(
        "<h2 id=\"{}\">{}</h2>\n<dl>\n{}</dl>\n<details><summary>Confirmed "
        "claims</summary><dl>\n{}</dl></details>\n",
        citation.first, xml_escaped(citation.second), rows[0], rows[1]);
  }
  return {"papers.html", page + "</main>\n</body>\n</html>\n"};
}

}  // namespace superconv::atlas
