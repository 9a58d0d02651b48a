#include <fmt/format.h>

#include "case_flags.hpp"
#include "output.hpp"
#include "superconv/verify.hpp"

namespace superconv {
namespace {

Flags table_flags() {
  return Flags{{"table", "FILE", "Check this table of x,y rows, or standard input for -"},
               {"partial", "", "Allow the table to lack points"},
               {"columns", "X,Y", "The columns of the coordinates, by name or by number from 1"}} +
         scheme_flags() + quantity_flags() + Flags{element_flag(), frame_flag()};
}

ExitCode run_paper_check(const Arguments& arguments) {
  for (const Flag& flag : table_flags()) {
    if (arguments.has(flag.name)) {
      throw InputError(
          fmt::format("--{} describes a table of your own. Add --table FILE, or remove it.", flag.name));
    }
  }
  for (const std::string& operand : arguments.operands) {
    if (operand.find_first_of("./") != std::string::npos) {
      throw InputError(fmt::format("'{0}' is no paper. To check a file, write --table {0}", operand));
    }
  }
  const Output output(arguments, table_formats());
  const PaperCheck check = verify_papers(arguments.operands, jobs(arguments));
  output.write(check);
  return check.agrees ? success : disagreement;
}

ExitCode run_table_check(const Arguments& arguments) {
  if (!arguments.operands.empty()) throw InputError("give either a paper or --table, not both.");
  const Output output(arguments, table_formats());
  const TableCheck check =
      check_points(chosen_case(arguments, MeshNeed::optional), {.table_file = arguments.text("table"),
                                                                .columns = arguments.text("columns"),
                                                                .partial = arguments.has("partial"),
                                                                .jobs = jobs(arguments)});
  output.write(check);
  return check.agrees ? success : disagreement;
}

ExitCode run_verify(const Arguments& arguments) {
  return arguments.has("table") ? run_table_check(arguments) : run_paper_check(arguments);
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Recompute the claims of the papers, or check a table of your own.",
          {"superconv verify lin-zhang-2004",
           "superconv verify --table mine.csv --pattern regular --degree 3 --quantity dx"},
          {"PAPER", 0, static_cast<int>(paper_names().size()), paper_names()},
          table_flags() + output_flags(table_formats()) + Flags{jobs_flag()},
          run_verify};
}

}  // namespace superconv
