#include <fmt/format.h>

#include "output.hpp"
#include "postprocess/nodal_grid.hpp"
#include "postprocess/samples.hpp"
#include "read/table/table_reader.hpp"
#include "recovery_flags.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"

namespace superconv {
namespace {

std::vector<NodalValue> read_nodes(const std::string& path, std::vector<std::string>& notes) {
  const UserTable table = read_table(path, {{{"x"}, {"y"}, {"u", "uh", "value", "solution"}}});
  notes = table.notes;
  std::vector<NodalValue> nodes;
  nodes.reserve(table.rows.size());
  for (const TableRow& row : table.rows) {
    nodes.push_back(
        {to_double(row.numbers[0].value), to_double(row.numbers[1].value), to_double(row.numbers[2].value)});
  }
  return nodes;
}

ExitCode run_recover(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  if (!arguments.has("degree")) {
    throw InputError("--degree is missing. Give the k of the Q_k solution, as in --degree 2.");
  }
  const RecoveryMethod method =
      chosen_method(arguments, parse_count("--degree", arguments.text("degree"), 1, limits::study_degree));
  const fem::Samples checked_before_reading(method.degree, method.samples);
  Table table{"recover"};
  const Recovery recovery =
      fem::recover_from_nodes(read_nodes(arguments.operands.front(), table.notes), method);
  for (const char* name : {"x", "y", "dudx", "dudy", "estimate"})
    table.columns.push_back({name, Column::number});
  const auto text = [](double value) { return fmt::format("{}", value + 0.0); };  // the sum turns −0 into 0
  for (const auto& [x, y, dudx, dudy, estimate] : recovery.vertices) {
    table.rows.push_back({text(x), text(y), text(dudx), text(dudy), text(estimate)});
  }
  table.notes.insert(table.notes.end(), recovery.notes.begin(), recovery.notes.end());
  output.write(table);
  return success;
}

}  // namespace

Command recover_command() {
  return {"recover",
          "Recover the gradient from the nodal values x,y,u of a Q_k solution on a tensor grid.",
          {"superconv recover solution.csv --degree 2 --format csv"},
          {"FILE", 1, 1},
          Flags{{"degree", "N", "The k of the Q_k solution"}, samples_flag(), formula_flag()} +
              output_flags(table_formats()),
          run_recover};
}

}  // namespace superconv
