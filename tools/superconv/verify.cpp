#include <fmt/format.h>

#include <algorithm>

#include "case_flags.hpp"
#include "literature/report.hpp"
#include "output.hpp"
#include "paper_operands.hpp"
#include "read/table_cases.hpp"
#include "report/table_report.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

Flags table_flags() {
  return Flags{{"table", "FILE", "Check this table of x,y rows, or standard input for -"},
               {"partial", "", "Allow the table to lack points"},
               {"columns", "X,Y", "The columns of the coordinates, by name or by number from 1"}} +
         space_flags() + quantity_flags() + Flags{element_flag(), frame_flag()};
}

ExitCode verify_papers(const Arguments& arguments) {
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
  const std::vector<Paper> chosen = chosen_papers(arguments);
  const Output output(arguments, table_formats());
  const auto claims = check_papers(chosen, jobs(arguments));
  std::vector<Claim> all;
  for (const auto& own : claims) all.insert(all.end(), own.begin(), own.end());
  Table table = claim_table(chosen, claims);
  table.notes.push_back(fmt::format("{} claims: {}.", all.size(), verdict_counts(all)));
  output.write(table);
  return std::ranges::count(all, Verdict::failed, &Claim::verdict) > 0 ? disagreement : success;
}

CaseDefaults case_defaults(const Arguments& arguments) {
  CaseDefaults defaults{{},
                        {},
                        chosen_equation(arguments),
                        chosen_quantity(arguments),
                        arguments.text("element"),
                        chosen_coefficients(arguments)};
  if (arguments.has("pattern") || arguments.has("cell")) defaults.cell = chosen_cell(arguments);
  // Several degrees leave it to a column to say which a row is for.
  if (arguments.has("degree") && chosen_degrees(arguments).size() == 1)
    defaults.degree = chosen_degrees(arguments)[0];
  return defaults;
}

ExitCode verify_table(const Arguments& arguments) {
  if (!arguments.operands.empty()) throw InputError("give either a paper or --table, not both.");
  const Output output(arguments, table_formats());
  const CaseDefaults defaults = case_defaults(arguments);
  const Frame frame = chosen_frame(arguments);
  const int workers = jobs(arguments);
  TableRequest request = point_columns();
  choose_columns(request, arguments.text("columns"));
  UserTable given = read_table(arguments.text("table"), request);
  const std::vector<TableCase> cases = table_cases(given, defaults);
  given.rows = {};

  TableReport report = check_table(cases, frame, workers);
  const long allowed =
      report.count(RowStatus::ok) + (arguments.has("partial") ? report.count(RowStatus::missing) : 0);
  const bool agrees = allowed == report.table.rows.size();
  report.table.notes.insert(report.table.notes.begin(), given.notes.begin(), given.notes.end());
  if (cases.size() == 1 && output.format() != "csv" && output.format() != "json") {
    report.table = without_columns(std::move(report.table), {"pattern", "equation", "quantity", "element"});
  }
  output.write(report.table);
  return agrees ? success : disagreement;
}

ExitCode run_verify(const Arguments& arguments) {
  return arguments.has("table") ? verify_table(arguments) : verify_papers(arguments);
}

}  // namespace

Command verify_command() {
  return {"verify",
          "Recompute the claims of the papers, or check a table of your own.",
          {"superconv verify lin-zhang-2004",
           "superconv verify --table mine.csv --pattern regular --degree 3 --quantity dx"},
          paper_operands(),
          table_flags() + output_flags(table_formats()) + Flags{jobs_flag()},
          run_verify};
}

}  // namespace superconv
