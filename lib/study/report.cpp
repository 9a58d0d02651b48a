#include "study/report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "io/convergence_plot.hpp"

namespace superconv::fem {

Table study_table(const Study& study) {
  Table table{"study", {{"measure"}}, {}, study.title, study.notes};
  for (const char* name : {"cells", "error", "order", "expected_order"})
    table.columns.push_back({name, Column::number});
  for (const StudyRow& row : study.rows) {
    // Adding zero takes the sign off −0.
    const std::string order =
        row.order ? fmt::format("{:.2f}", std::round(*row.order * 100) / 100 + 0.0) : "";
    table.rows.push_back({row.measure, row.cells, fmt::format("{:.4e}", row.error), order,
                          row.expected_order ? Entry(*row.expected_order) : Entry()});
  }
  return table;
}

Drawing study_plot(const Study& study) {
  std::vector<ErrorCurve> curves;
  for (const StudyRow& row : study.rows) {
    if (curves.empty() || curves.back().name != row.measure)
      curves.push_back({row.measure, row.expected_order});
    curves.back().errors.emplace_back(row.cells, row.error);
  }
  return convergence_plot(study.title, curves);
}

}  // namespace superconv::fem
