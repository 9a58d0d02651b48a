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
    return found;
  }();
  return names;
}

std::string_view pattern_file(std::string_view name) {
  return files.at(choose("pattern", name, pattern_names()));
}

PeriodicCell builtin_pattern(std::string_view name) {
  return parse_cell(pattern_file(name), std::string(name));
}

}  // namespace superconv
