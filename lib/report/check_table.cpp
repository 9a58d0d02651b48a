#include "report/case_columns.hpp"
#include "report/table.hpp"
#include "superconv/verify.hpp"

namespace superconv {

Table to_table(const TableCheck& check) {
  Table table{"table-check", {{"status"}}, {}, check.title, check.notes};
  for (const char* name : {"degree", "x", "y", "true_x", "true_y", "correct_digits", "line"})
    table.columns.push_back({name, Column::number});
  for (const char* name : {"pattern", "equation", "quantity", "element", "remark"})
    table.columns.push_back({name});
  CaseLabel widest;
  for (const CheckedRow& row : check.rows) {
    widest.dimension = row.label.dimension;
    for (const auto detail : {&CaseLabel::model, &CaseLabel::nu, &CaseLabel::widths, &CaseLabel::family,
                              &CaseLabel::penalty, &CaseLabel::wind}) {
      if (!(row.label.*detail).empty()) widest.*detail = row.label.*detail;
    }
  }
  const std::vector<Column> details = detail_columns(widest);
  table.columns.insert(table.columns.end(), details.begin(), details.end());
  if (widest.dimension == 3)
    table.columns.insert(table.columns.end(), {{"z", Column::number}, {"true_z", Column::number}});
  for (const CheckedRow& row : check.rows) {
    table.rows.push_back({row.status, row.label.degree, row.x, row.y, row.true_x, row.true_y,
                          number_or_blank(row.correct_digits), number_or_blank(row.line), row.label.pattern,
                          row.label.equation, row.label.quantity, row.element, row.remark});
    for (const Column& column : details) table.rows.back().push_back(case_details(row.label).at(column.name));
    if (widest.dimension == 3) table.rows.back().insert(table.rows.back().end(), {row.z, row.true_z});
  }
  return table;
}

std::string render(const TableCheck& check, const std::string& format) {
  if (!is_for_reading(format)) return render(to_table(check), format);
  const Table table = in_reading_order(to_table(check));
  if (check.title.empty()) return render(table, format);
  return render(without_columns(table, {"pattern", "equation", "quantity", "element", "model", "nu",
                                        "continuity", "widths", "family", "penalty", "wind"}),
                format);
}

Table to_table(const PaperCheck& check) {
  Table table{"claims", {{"paper"}, {"claim"}, {"verdict"}, {"detail"}}, {}, "", check.notes};
  for (const CheckedClaim& row : check.claims)
    table.rows.push_back({row.paper, row.claim, row.verdict, row.detail});
  return table;
}

}  // namespace superconv
