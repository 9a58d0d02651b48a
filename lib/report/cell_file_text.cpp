#include <fmt/format.h>
#include <fmt/ranges.h>

#include "read/cell_file.hpp"
#include "report/table.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

/// TOML's integers have 64 bits, so longer ones go in quotes, as fractions and roots do.
std::string toml_number(const std::string& text) {
  const bool bare = text.size() < 19 && text.find_first_not_of("-0123456789") == std::string::npos;
  return bare ? text : '"' + text + '"';
}

std::string toml_points(const std::vector<Point>& points) {
  std::vector<std::string> pairs;
  for (const Point& p : points) {
    pairs.push_back(fmt::format("[{}, {}]", toml_number(to_string(p.x)), toml_number(to_string(p.y))));
  }
  return fmt::format("[{}]", fmt::join(pairs, ", "));
}

}  // namespace

std::string cell_file_text(const PeriodicCell& cell) {
  std::vector<std::string> elements;
  for (std::vector<int> numbers : cell.elements) {
    for (int& number : numbers) ++number;
    elements.push_back(fmt::format("[{}]", fmt::join(numbers, ", ")));
  }
  std::string text = fmt::format(
      "version = 1\nname = {}\nfamily = \"{}\"\nperiods = {}\nvertices = {}\nelements = [{}]\n",
      json_string(cell.name), family_names()[static_cast<int>(cell.family)],
      toml_points({cell.periods[0], cell.periods[1]}), toml_points(cell.vertices), fmt::join(elements, ", "));
  if (!cell.stretched()) return text;
  return text + fmt::format("scale = [{}, {}]\n", toml_number(to_string(Surd{1, cell.scale_squared.x})),
                            toml_number(to_string(Surd{1, cell.scale_squared.y})));
}

}  // namespace superconv
