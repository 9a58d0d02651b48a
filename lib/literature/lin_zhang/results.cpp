#include "literature/lin_zhang/results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "literature/lin_zhang/paper.hpp"
#include "literature/lin_zhang/propositions.hpp"
#include "literature/lin_zhang/published_tables.hpp"
#include "read/cell_file.hpp"
#include "report/figure/cell_drawing.hpp"
#include "report/figure/contour_figure.hpp"
#include "report/figure/plain_svg.hpp"
#include "report/point_table.hpp"

namespace superconv::lin_zhang {
namespace {

constexpr int csv_digits = 32;
constexpr int reading_digits = 16;
constexpr int highest_listed_degree = 16;
constexpr int highest_proposition_degree = 24;

const std::string folder = "lin-zhang-2004/";

std::vector<int> degrees(int first, int last) {
  std::vector<int> all(last - first + 1);
  std::iota(all.begin(), all.end(), first);
  return all;
}

std::string degree_range(int first, int last) {
  return first == last ? fmt::format("n = {}", first) : fmt::format("n = {}..{}", first, last);
}

std::string quantity_words(const Quantity& quantity) {
  return quantity.kind == Quantity::value ? "function values" : quantity.name().substr(1) + "-derivatives";
}

/// The rest of each cell follows from these elements by symmetry.
std::vector<int> listed_elements(const std::string& pattern) {
  return pattern == "criss-cross" ? std::vector{0, 1} : std::vector{0};
}

PointRequest all_cases(const std::string& pattern, int first_degree, int last_degree) {
  return {.cell = builtin_pattern(pattern),
          .degrees = degrees(first_degree, last_degree),
          .equations = {Equation::laplace, Equation::poisson},
          .quantities = {{Quantity::value}, {Quantity::dx}, {Quantity::dy}},
          .elements = listed_elements(pattern)};
}

GeneratedFile csv_file(const std::string& path, PointRequest request) {
  request.digits = csv_digits;
  return {path, write_table(point_table(request), TableFormat::csv)};
}

/// Of one equation, quantity and element, which the heading above it names.
std::string markdown_table(PointRequest request) {
  request.digits = reading_digits;
  Table table = for_reading(point_table(request));
  table.title.clear();
  return write_table(table, TableFormat::markdown);
}

ResultPart cells() {
  std::vector<PeriodicCell> all;
  for (const std::string& name : pattern_names()) all.push_back(builtin_pattern(name));
  return {fmt::format(
              "### Cells\n\nEvery list below is proved complete, and every number is correctly rounded: to "
              "{} decimals in Markdown, and to {} in CSV. Coordinates are those of these cells.\n\n"
              "![The cells, with the numbers of their vertices and elements](points/cells.svg)",
              reading_digits, csv_digits),
          {{"points/cells.svg", plain_svg(draw_cells(all))}}};
}

struct Figure {
  int number;
  std::string pattern;
  Quantity::Kind quantity;
  int first_degree;
  int last_degree;
};

const std::vector<Figure> figures{
    {4, "regular", Quantity::value, 1, 4},      {5, "regular", Quantity::value, 5, 8},
    {6, "regular", Quantity::dx, 3, 8},         {8, "chevron", Quantity::value, 8, 8},
    {9, "chevron", Quantity::dx, 8, 8},         {11, "union-jack", Quantity::value, 8, 8},
    {12, "union-jack", Quantity::dx, 8, 8},     {14, "criss-cross", Quantity::value, 1, 4},
    {15, "criss-cross", Quantity::value, 5, 8}, {16, "criss-cross", Quantity::dx, 3, 8}};

ResultPart figure_part(const Figure& figure) {
  constexpr double tolerance = 1e-3;  // a sixth of a point on the largest panel
  const PeriodicCell cell = builtin_pattern(figure.pattern);
  const Quantity quantity{figure.quantity};
  std::vector<ContourMap> maps;
  for (const int degree : degrees(figure.first_degree, figure.last_degree)) {
    maps.push_back(contour_map({{cell, degree}, Equation::laplace}, quantity, parse_elements(cell, "all"),
                               Frame::cell, tolerance));
  }
  const std::string title =
      fmt::format("Figure {}: {}, {}, {}", figure.number, figure.pattern, quantity_words(quantity),
                  degree_range(figure.first_degree, figure.last_degree));
  const std::string path = fmt::format("{}figure-{}.svg", folder, figure.number);
  return {fmt::format("### {0}\n\n![{0}]({1})", title, path),
          {{path, plain_svg(contour_figure(maps, quantity, title))}}};
}

ResultPart table_part(const PublishedTable& table) {
  const PointRequest request{.cell = builtin_pattern(table.pattern),
                             .degrees = degrees(1, highest_degree),
                             .quantities = {table.quantity},
                             .elements = {table.element}};
  const std::string path = fmt::format("{}table-{}.csv", folder, table.number);
  return {fmt::format("### Table {}: {}, {}, {}\n\nFor the Laplace equation. As CSV: [{}]({}).\n\n{}",
                      table.number, table.pattern, quantity_words(table.quantity),
                      element_name(table.element), path, path, markdown_table(request)),
          {csv_file(path, request)}};
}

std::string pattern_page(const PointRequest& all) {
  std::string page = fmt::format(
      "# Superconvergent sets: {0}\n\nComputed by `superconv tables`. [{0}.csv]({0}.csv) has the same rows "
      "to {1} "
      "decimals, and [cells.svg](cells.svg) shows the elements.\n",
      all.cell.name, csv_digits);
  for (const Equation equation : all.equations) {
    for (const Quantity& quantity : all.quantities) {
      for (const int element : all.elements) {
        page += fmt::format("\n## {} equation, {}, {}\n\n{}",
                            equation == Equation::laplace ? "Laplace" : "Poisson", quantity_words(quantity),
                            element_name(element),
                            markdown_table({all.cell, all.degrees, {equation}, {quantity}, {element}}));
      }
    }
  }
  return page;
}

ResultPart pattern_part(const std::string& pattern) {
  const PointRequest request = all_cases(pattern, 1, highest_degree);
  return {"",
          {{"points/" + pattern + ".md", pattern_page(request)},
           csv_file("points/" + pattern + ".csv", request)}};
}

std::string higher_degrees_path(const std::string& pattern) {
  return fmt::format("points/{}-{}-{}.csv", pattern, highest_degree + 1, highest_listed_degree);
}

ResultPart higher_degrees_part(const std::string& pattern) {
  return {"",
          {csv_file(higher_degrees_path(pattern),
                    all_cases(pattern, highest_degree + 1, highest_listed_degree))}};
}

ResultPart pattern_index() {
  std::string text = fmt::format(
      "### Every pattern\n\nFunction values and both derivatives, for the Laplace and the Poisson equation. "
      "The "
      "paper has the first four patterns; the others are by the same method. The lists are for T1, and on "
      "the "
      "criss-cross pattern also for T2; `superconv points --element all` gives the rest.\n\n"
      "| pattern | {} | {} |\n| --- | --- | --- |\n",
      degree_range(1, highest_degree), degree_range(highest_degree + 1, highest_listed_degree));
  for (const std::string& name : pattern_names()) {
    text +=
        fmt::format("| {0} | [Markdown](points/{0}.md), [CSV](points/{0}.csv) | {1} |\n", name,
                    std::ranges::count(patterns, name) > 0 ? "[CSV](" + higher_degrees_path(name) + ")" : "");
  }
  return {text + "\nOn the points for function values: " + caveat(1, {Quantity::value})};
}

ResultPart propositions_part() {
  std::vector<Statement> statements = propositions();
  for (Statement& statement : statements) statement.last_degree = highest_proposition_degree;
  Table table{"propositions", {{"proposition"}, {"holds"}, {"detail"}}};
  for (const Claim& claim : check_statements(statements)) {
    table.rows.push_back({claim.claim, claim.verdict == Verdict::confirmed ? "yes" : "no", claim.detail});
  }
  return {
      fmt::format("### Propositions 3.1-3.8 up to degree {0}\n\nThe paper lists the points of the Poisson "
                  "equation for n ≤ {1}. `superconv tables` compares each list with the exact set at every "
                  "degree, and names any exception here. To see the sets of one pattern:\n\n"
                  "    superconv points --pattern regular --equation poisson --degree 1..{0} --quantity "
                  "value,dx,dy\n\n{2}",
                  highest_proposition_degree, highest_degree, write_table(table, TableFormat::markdown))};
}

}  // namespace

std::vector<std::function<ResultPart()>> result_parts() {
  std::vector<std::function<ResultPart()>> parts{cells, pattern_index, propositions_part};
  for (const std::string& pattern : patterns) {
    parts.emplace_back([pattern] { return higher_degrees_part(pattern); });
  }
  for (const std::string& pattern : pattern_names()) {
    parts.emplace_back([pattern] { return pattern_part(pattern); });
  }
  for (const Figure& figure : figures) parts.emplace_back([figure] { return figure_part(figure); });
  for (const PublishedTable& table : published_tables()) {
    parts.emplace_back([table] { return table_part(table); });
  }
  return parts;
}

}  // namespace superconv::lin_zhang
