#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "read/cell_file.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr std::array files{
#include "regular.toml.inc"
    ,
#include "chevron.toml.inc"
    ,
#include "union-jack.toml.inc"
    ,
#include "criss-cross.toml.inc"
    ,
#include "equilateral.toml.inc"
    ,
#include "square-tensor.toml.inc"
    ,
#include "square-intermediate.toml.inc"
    ,
#include "square-serendipity.toml.inc"
    ,
#include "kuhn.toml.inc"
    ,
#include "five-tet.toml.inc"
    ,
#include "bcc.toml.inc"
    ,
#include "prism.toml.inc"
    ,
#include "cube-tensor.toml.inc"
    ,
#include "cube-serendipity.toml.inc"
    ,
};

/// What a name of FEniCS or of a textbook is called here, or nothing.
std::string other_name_hint(std::string_view typed) {
  static const std::map<std::string, std::string> meshes{
      {"right", "regular"},         {"triangle", "regular"},
      {"crossed", "criss-cross"},   {"right/left", "union-jack"},
      {"left/right", "union-jack"}, {"rightleft", "union-jack"},
      {"leftright", "union-jack"},  {"quadrilateral", "square-tensor"},
      {"tetrahedron", "kuhn"},      {"hexahedron", "cube-tensor"}};
  const std::string name = folded(typed);
  if (meshes.contains(name))
    return fmt::format("The mesh that FEniCS calls so is --pattern {} here.", meshes.at(name));
  if (name == "left") {
    return "The mesh that FEniCS calls so is the mirror image of --pattern regular: change the sign of x, in "
           "the points and in any direction or A12.";
  }
  static const std::map<std::string, std::string> elements{
      {"p", "regular (or another mesh of triangles, or kuhn in space)"},
      {"cg", "regular (or another mesh of triangles, or kuhn in space)"},
      {"q", "square-tensor (or cube-tensor in space)"},
      {"s", "square-serendipity (or cube-serendipity in space)"}};
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  const std::string family = name.substr(0, digits), degree = name.substr(digits);
  if (!elements.contains(family) || degree.size() > 2 || !std::ranges::all_of(degree, is_digit)) return "";
  return fmt::format("That names an element, and a pattern is a mesh. Use --degree {} and --pattern {}.",
                     degree.empty() ? "N" : degree, elements.at(family));
}

}  // namespace

const std::vector<std::string>& pattern_names() {
  static const std::vector<std::string> names = [] {
    constexpr std::string_view key = "\nname = \"";
    std::vector<std::string> found;
    for (std::string_view file : files) {
      file.remove_prefix(file.find(key) + key.size());
      found.emplace_back(file.substr(0, file.find('"')));
    }
    found.insert(found.end(), {"spline", "interval"});  // cell files are not for lines
    return found;
  }();
  return names;
}

std::vector<std::string> pattern_names(int dimension) {
  std::vector<std::string> names = pattern_names();
  std::erase_if(names,
                [&](const std::string& name) { return builtin_pattern(name).dimension() != dimension; });
  return names;
}

std::string_view pattern_file(std::string_view name) {
  if (const std::string hint = other_name_hint(name); !hint.empty())
    throw InputError(fmt::format("unknown pattern {}. {}", excerpt(name), hint));
  const int index = choose("pattern", name, pattern_names());
  return index < files.size() ? files.at(index) : "";
}

PeriodicCell builtin_pattern(std::string_view name) {
  const std::string_view file = pattern_file(name);
  if (!file.empty()) return parse_cell(file, std::string(name));
  return find_name(name, {"spline"}) ? spline_cell({1}) : interval_cell();
}

}  // namespace superconv
