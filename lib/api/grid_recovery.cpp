#include <algorithm>
#include <cmath>

#include "api/entry.hpp"
#include "postprocess/nodal_grid.hpp"
#include "postprocess/samples.hpp"
#include "read/table/table_reader.hpp"
#include "superconv/recovery.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

TableRequest nodal_columns(const TableColumns& chosen) {
  TableRequest request{{{"x", "xi", "ξ"}, {"y", "eta", "η"}, {"u", "uh", "value", "solution"}}};
  request.has_field = true;
  choose_columns(request, chosen.columns, chosen.field);
  return request;
}

/// The root mean square of the unit of the values' last digit. Writers drop trailing zeros, so the longest
/// values show the format: a count of decimals, or of significant digits.
double last_digit_unit(const UserTable& table, const std::vector<NodalValue>& nodes) {
  const auto leading = [&](std::size_t k) { return std::floor(std::log10(std::abs(nodes[k].u))) + 1; };
  double decimals = -HUGE_VAL;
  double digits = 0;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    const std::optional<int> own = table.rows[k].numbers[2].decimals;
    if (!own) return 0;  // fractions are exact
    decimals = std::max<double>(decimals, *own);
    digits = std::max(digits, *own + leading(k));
  }
  double unit = 0;
  for (std::size_t k = 0; k < nodes.size(); ++k)
    unit = std::hypot(unit, std::pow(10.0, std::max(-decimals, leading(k) - digits)));
  return unit / std::sqrt(nodes.size());
}

}  // namespace

Recovery recover_table(const std::string& path, const RecoveryMethod& method, const TableColumns& chosen) {
  return api::guarded([&] {
    const Samples checked_before_reading(
        parse_count("--degree", std::to_string(method.degree), 1, limits::study_degree), method.samples);
    UserTable table = read_table(path, nodal_columns(chosen));
    std::vector<NodalValue> nodes;
    nodes.reserve(table.rows.size());
    for (const TableRow& row : table.rows) {
      nodes.push_back({to_double(row.numbers[0].value), to_double(row.numbers[1].value),
                       to_double(row.numbers[2].value)});
    }
    const double unit = last_digit_unit(table, nodes);
    table.rows = std::vector<TableRow>();
    try {
      Recovery recovery = recover_from_nodes(nodes, method, unit);
      recovery.notes.insert(recovery.notes.begin(), table.notes.begin(), table.notes.end());
      return recovery;
    } catch (const InputError& error) {
      // What was assumed of the columns may be the cause.
      std::string message = error.what();
      for (const std::string& note : table.notes) message.append(" ").append(note);
      throw InputError(message);
    }
  });
}

}  // namespace superconv
