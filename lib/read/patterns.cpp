#include <array>

#include "read/cell_file.hpp"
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

}  // namespace

const std::vector<std::string>& pattern_names() {
  static const std::vector<std::string> names = [] {
    constexpr std::string_view key = "\nname = \"";
    std::vector<std::string> found;
    for (std::string_view file : files) {
      file.remove_prefix(file.find(key) + key.size());
      found.emplace_back(file.substr(0, file.find('"')));
    }
    found.emplace_back("spline");  // its widths make its cell, so it has no file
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
  const int index = choose("pattern", name, pattern_names());
  return index < files.size() ? files.at(index) : "";
}

PeriodicCell builtin_pattern(std::string_view name) {
  const std::string_view file = pattern_file(name);
  return file.empty() ? spline_cell({1}) : parse_cell(file, std::string(name));
}

}  // namespace superconv
