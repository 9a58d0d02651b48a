#include "case_flags.hpp"
#include "output.hpp"
#include "report/point_table.hpp"

namespace superconv {
namespace {

Formats points_formats() { return table_formats({"c"}); }

ExitCode run_points(const Arguments& arguments) {
  const Output output(arguments, points_formats());
  const std::string& format = output.format();
  const PeriodicCell cell = chosen_cell(arguments);
  const Table table = point_table({.cell = cell,
                                   .degrees = chosen_degrees(arguments),
                                   .equations = chosen_equations(arguments),
                                   .quantities = chosen_quantities(arguments),
                                   .elements = parse_elements(cell, arguments.text("element")),
                                   .coefficients = chosen_coefficients(arguments),
                                   .frame = chosen_frame(arguments),
                                   .digits = digits(arguments),
                                   .barycentric = format == "table" || format == "json",
                                   .boxes = format == "json",
                                   .jobs = jobs(arguments)});
  if (format == "c") {
    output.write(c_arrays(table));
  } else {
    output.write(format == "csv" || format == "json" ? table : for_reading(table));
  }
  return success;
}

}  // namespace

Command points_command() {
  return {
      "points",
      "Find all the superconvergent points and curves of a case, with proof.",
      {"superconv points --pattern regular --degree 3 --quantity dx --digits 30",
       "superconv points --pattern chevron --degree 1..8 --quantity value,dx,dy --element all --format csv"},
      {},
      space_flags() + quantity_flags() + Flags{element_flag(), digits_flag(), frame_flag(), jobs_flag()} +
          output_flags(points_formats()),
      run_points};
}

}  // namespace superconv
