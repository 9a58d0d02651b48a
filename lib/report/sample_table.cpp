#include "report/table.hpp"
#include "superconv/samples.hpp"

namespace superconv {

Table to_table(const SamplePoints& samples) {
  Table table{"samples", {}, {}, "", samples.notes};
  for (const char* name : {"degree", "index", "point", "offset", "weight"})
    table.columns.push_back({name, Column::number});
  table.columns.push_back({"polynomial", Column::formula});
  for (const SamplePoint& row : samples.points)
    table.rows.push_back({row.degree, row.index, row.point, row.offset, row.weight, row.polynomial});
  return table;
}

std::string render(const SamplePoints& samples, const std::string& format) {
  SamplePoints shown = samples;
  for (SamplePoint& row : shown.points) {
    if (row.index > 1 && is_for_reading(format)) row.polynomial = {};
  }
  return render(to_table(shown), format);
}

}  // namespace superconv
