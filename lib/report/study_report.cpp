#include "report/study_report.hpp"

#include <fmt/format.h>

#include <cmath>

#include "report/figure/convergence_plot.hpp"
#include "report/table.hpp"
#include "superconv/studies.hpp"

namespace superconv {

Table study_table(const Study& study) {
  Table table{"study", {{"measure"}}, {}, study.title, study.notes};
  for (const char* name : {"cells", "error", "order", "expected_order"})
    table.columns.push_back({name, Column::number});
  for (const StudyRow& row : study.rows) {
    // Adding zero takes the sign off −0.
    const std::string order =
        row.order ? fmt::format("{:.2f}", std::round(*row.order * 100) / 100 + 0.0) : "";
    table.rows.push_back({row.measure, row.cells, fmt::format("{:.4e}", row.error), order,
                          number_or_blank(row.expected_order)});
  }
  return table;
}

std::string problem_text(const Problem& problem) {
  std::string text = "u = " + problem.solution;
  const auto add = [&](const char* name, const std::string& value, const char* usual) {
    if (!value.empty() && value != usual) text += fmt::format(", {} = {}", name, value);
  };
  add("a11", problem.a11, "1");
  add("a12", problem.a12, "0");
  add("a22", problem.a22, "1");
  add("a1", problem.a1, "0");
  add("a2", problem.a2, "0");
  add("a0", problem.a0, "0");
  return text;
}

Drawing study_plot(const Study& study) {
  std::vector<ErrorCurve> curves;
  for (const StudyRow& row : study.rows) {
    if (curves.empty() || curves.back().name != row.measure)
      curves.push_back({row.measure, row.expected_order});
    if (!row.at_rounding_level) curves.back().errors.emplace_back(row.cells, row.error);
  }
  return convergence_plot(study.title, curves);
}

}  // namespace superconv

superconv::Table superconv::to_table(const Studies& studies) {
  Table table = study_table({.title = studies.title, .notes = studies.notes});
  table.columns.push_back({"degree", Column::number});
  for (int k = 0; k < studies.studies.size(); ++k) {
    for (const std::vector<Entry>& row : study_table(studies.studies[k]).rows)
      table.rows.emplace_back(row).emplace_back(studies.degrees.at(k));
  }
  return studies.degrees.size() > 1 ? table : without_columns(std::move(table), {"degree"});
}
