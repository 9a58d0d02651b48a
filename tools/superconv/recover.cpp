#include <fmt/format.h>

#include "output.hpp"
#include "recovery_flags.hpp"
#include "superconv/recovery.hpp"
#include "support/limits.hpp"

namespace superconv {
namespace {

ExitCode run_recover(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  if (!arguments.has("degree")) {
    throw InputError("--degree is missing. Give the k of the Q_k solution, as in --degree 2.");
  }
  RecoveryMethod method =
      chosen_method(arguments, parse_count("--degree", arguments.text("degree"), 1, limits::study_degree));
  method.boundary = arguments.has("boundary");
  const Recovery recovery =
      recover_table(arguments.operands.front(), method, {arguments.text("columns"), arguments.text("field")});
  Table table{"recover"};
  for (const char* name : {"x", "y", "dudx", "dudy", "estimate"})
    table.columns.push_back({name, Column::number});
  const auto text = [](double value) { return fmt::format("{}", value + 0.0); };  // the sum turns −0 into 0
  for (const auto& [x, y, dudx, dudy, estimate] : recovery.vertices) {
    table.rows.push_back({text(x), text(y), text(dudx), text(dudy), text(estimate)});
  }
  table.notes = recovery.notes;
  output.write(table);
  return success;
}

}  // namespace

Command recover_command() {
  return {"recover",
          "Recover the gradient from the nodal values x,y,u of a Q_k solution on a tensor grid.",
          {"superconv recover solution.csv --degree 2 --format csv"},
          {"FILE", 1, 1},
          Flags{{"degree", "N", "The k of the Q_k solution"},
                {"field", "NAME", "The column of the values, by name or by number from 1"},
                {"columns", "X,Y,U", "The columns of the coordinates and the values, likewise"},
                {"boundary", "", "Add the boundary vertices"},
                samples_flag(),
                formula_flag()} +
              output_flags(table_formats()),
          run_recover};
}

}  // namespace superconv
