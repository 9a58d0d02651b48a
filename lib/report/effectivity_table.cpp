#include "report/case_columns.hpp"
#include "report/table.hpp"
#include "superconv/effectivity.hpp"

namespace superconv {

Table to_table(const Effectivities& effectivities) {
  Table table{"effectivity", case_columns({{"method"}}), {}, effectivities.title, effectivities.notes};
  for (const char* name : {"stretch", "least", "largest"}) table.columns.push_back({name, Column::number});
  for (const auto& [label, method, stretch, least, largest] : effectivities.ranges)
    table.rows.push_back(case_row(label, {method, stretch, least.decimal, largest.decimal}));
  return table;
}

std::string render(const Effectivities& effectivities, const std::string& format) {
  return write_case_table(to_table(effectivities), chosen_format(format, table_formats()),
                          {{"least", "largest"}});
}

}  // namespace superconv
