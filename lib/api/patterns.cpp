#include "superconv/patterns.hpp"

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "read/cell_file.hpp"
#include "report/cell_table.hpp"
#include "report/figure/cell_drawing.hpp"

namespace superconv {

std::vector<std::string> builtin_patterns() { return builtin_patterns(2); }

std::vector<std::string> builtin_patterns(int dimension) {
  return api::guarded([&] { return pattern_names(dimension); });
}

Patterns describe_patterns(const Case& choice) {
  return api::guarded([&] {
    Patterns patterns;
    std::vector<PeriodicCell> cells;
    if (api::has_mesh(choice)) {
      const PeriodicCell& cell = cells.emplace_back(api::cell_of(choice));
      patterns.cell_text =
          choice.pattern.empty() ? cell_file_text(cell) : std::string(pattern_file(cell.name));
      patterns.notes = cell.notes;
    } else {
      for (const std::string& name : pattern_names()) cells.push_back(builtin_pattern(name));
    }
    patterns.elements = element_table(cells);
    std::erase_if(cells, [](const PeriodicCell& cell) { return cell.dimension() == 1; });
    if (!cells.empty()) patterns.figure = to_figure(draw_cells(cells));
    return patterns;
  });
}

}  // namespace superconv
