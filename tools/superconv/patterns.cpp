#include <fmt/format.h>
#include <fmt/ranges.h>

#include "case_flags.hpp"
#include "output.hpp"
#include "read/cell_file.hpp"
#include "report/figure/cell_drawing.hpp"
#include "superconv/error.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

Formats patterns_formats() { return table_formats(drawing_formats({"toml"})); }

Table element_table(const std::vector<PeriodicCell>& cells) {
  Table table{"patterns",
              {{"pattern"}, {"element"}, {"vertices"}, {"coordinates"}, {"family"}, {"periods"}, {"scale"}}};
  for (const PeriodicCell& cell : cells) {
    const std::string scale = fmt::format("({}, {})", to_string(Surd{1, cell.scale_squared.x}),
                                          to_string(Surd{1, cell.scale_squared.y}));
    for (int element = 0; element < cell.element_count(); ++element) {
      std::vector<int> numbers = cell.elements[element];
      for (int& number : numbers) ++number;
      table.rows.push_back({cell.name, element_name(element), fmt::format("{}", fmt::join(numbers, " ")),
                            corner_list(cell, element), family_names()[static_cast<int>(cell.family)],
                            to_string(cell.periods[0]) + " " + to_string(cell.periods[1]),
                            cell.stretched() ? scale : ""});
    }
  }
  return table;
}

ExitCode run_patterns(const Arguments& arguments) {
  const Output output(arguments, patterns_formats());
  std::vector<PeriodicCell> cells;
  if (arguments.has("pattern") || arguments.has("cell")) {
    cells.push_back(chosen_cell(arguments));
  } else if (output.format() == "toml") {
    throw InputError("a cell file holds one cell. Choose it, as in --pattern regular.");
  } else {
    for (const std::string& name : pattern_names()) cells.push_back(builtin_pattern(name));
  }
  if (output.format() == "toml") {
    output.write(arguments.has("cell") ? cell_file_text(cells[0]) : std::string(pattern_file(cells[0].name)));
  } else if (output.wants_drawing()) {
    output.write(draw_cells(cells));
  } else {
    output.write(element_table(cells));
  }
  return success;
}

}  // namespace

Command patterns_command() {
  return {"patterns",
          "List or draw the built-in patterns, or check a cell of your own.",
          {"superconv patterns", "superconv patterns --pattern union-jack --output cell.svg",
           "superconv patterns --pattern regular --format toml"},
          {},
          cell_flags() + output_flags(patterns_formats()),
          run_patterns};
}

}  // namespace superconv
