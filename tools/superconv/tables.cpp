#include <fmt/format.h>

#include "output.hpp"
#include "superconv/verify.hpp"
#include "support/file.hpp"

namespace superconv {
namespace {

ExitCode run_tables(const Arguments& arguments) {
  const std::vector<std::string> paths =
      write_results(arguments.text("output"), arguments.operands, jobs(arguments));
  write_standard_output(fmt::format("Wrote {} files. Start at {}\n", paths.size(), paths.back()));
  return success;
}

}  // namespace

Command tables_command() {
  return {"tables",
          "Regenerate the tables, figures and errata of the papers in a folder.",
          {"superconv tables --output results"},
          {"PAPER", 0, static_cast<int>(paper_names().size()), paper_names()},
          {{"output", "DIR", "The folder to write; files of other names in it are left alone", "results"},
           jobs_flag()},
          run_tables};
}

}  // namespace superconv
