#include "case_flags.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "periodic/superconvergence.hpp"
#include "read/cell_file.hpp"

namespace superconv {

Flags cell_flags() {
  return {{"pattern", "NAME", "A built-in mesh pattern", "", pattern_names()},
          {"cell", "FILE", "Your own periodic cell, in place of --pattern"}};
}

Flags space_flags(const std::string& degree) {
  return cell_flags() +
         Flags{{"degree", "N", "The degree of the elements, such as 3, 1..8 or 2,4,6", degree},
               {"equation", "NAME", "Solutions of the homogeneous equation, or all smooth ones", "laplace",
                equation_names()},
               {"coefficients", "A11,A12,A22", "A constant positive definite tensor", "1,0,1"}};
}

Flags quantity_flags() {
  return {{"quantity", "NAME", "What is to superconverge", "dx", quantity_names()},
          {"direction", "A,B", "The direction of --quantity along, in cell coordinates"}};
}

Flag element_flag(const std::string& fallback) {
  return {"element", "NAME", "T1, T2, ..., a list of them, or all", fallback};
}

Flag frame_flag() {
  return {"frame", "NAME", "The cell's coordinates, its bounding box as [0,1]^2, or the reference element",
          "cell", frame_names()};
}

Case chosen_case(const Arguments& arguments, MeshNeed need) {
  // clang-format off
  static const std::map<std::string, std::string Case::*> fields{
      {"pattern", &Case::pattern},
      {"cell", &Case::cell_file},
      {"equation", &Case::equation},
      {"quantity", &Case::quantity},
      {"direction", &Case::direction},
      {"element", &Case::element},
      {"coefficients", &Case::coefficients},
      {"frame", &Case::frame},
  };
  // clang-format on
  Case choice{.degree = 0};
  for (const auto& [flag, field] : fields) {
    if (arguments.defaults.contains(flag)) choice.*field = arguments.text(flag);
  }
  if (arguments.has("degree")) choice.degrees = arguments.text("degree");
  if (arguments.has("cell") && arguments.has("pattern")) {
    throw InputError("--pattern and --cell both choose the mesh. Give only one of them.");
  }
  if (choice.pattern.empty() && choice.cell_file.empty() &&
      (need == MeshNeed::required || arguments.has("cell") || arguments.has("pattern"))) {
    throw InputError(fmt::format("the mesh is missing. Give --cell FILE, or --pattern with one of: {}.",
                                 fmt::join(pattern_names(), ", ")));
  }
  return choice;
}

}  // namespace superconv
