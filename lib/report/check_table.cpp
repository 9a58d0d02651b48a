#include "report/table.hpp"
#include "superconv/verify.hpp"

namespace superconv {

Table to_table(const TableCheck& check) {
  Table table{"table-check", {{"status"}}, {}, check.title, check.notes};
  for (const char* name : {"degree", "x", "y", "true_x", "true_y", "correct_digits", "line"})
    table.columns.push_back({name, Column::number});
  for (const char* name : {"pattern", "equation", "quantity", "element", "remark"})
    table.columns.push_back({name});
  const auto entry = [](std::optional<int> number) { return number ? Entry(*number) : Entry(); };
  for (const CheckedRow& row : check.rows) {
    table.rows.push_back({row.status, row.label.degree, row.x, row.y, row.true_x, row.true_y,
                          entry(row.correct_digits), entry(row.line), row.label.pattern, row.label.equation,
                          row.label.quantity, row.element, row.remark});
  }
  return table;
}

std::string render(const TableCheck& check, const std::string& format) {
  if (check.title.empty() || !is_for_reading(format)) return render(to_table(check), format);
  return render(without_columns(to_table(check), {"pattern", "equation", "quantity", "element"}), format);
}

Table to_table(const PaperCheck& check) {
  Table table{"claims", {{"paper"}, {"claim"}, {"verdict"}, {"detail"}}, {}, "", check.notes};
  for (const CheckedClaim& row : check.claims)
    table.rows.push_back({row.paper, row.claim, row.verdict, row.detail});
  return table;
}

}  // namespace superconv
