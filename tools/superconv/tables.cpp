#include <fmt/format.h>

#include <fstream>

#include "literature/report.hpp"
#include "output.hpp"
#include "paper_operands.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"

namespace superconv {
namespace {

namespace fs = std::filesystem;

void make_folder(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw InputError(fmt::format("cannot make the folder '{}': {}. Choose another --output.", folder.string(),
                                 error.message()));
  }
}

/// Any folder may hold a README, so only one that this command wrote is replaced.
void check_own_readme(const fs::path& path) {
  check_writable(path);
  std::ifstream file(path);
  std::string first_line;
  if (std::getline(file, first_line) && first_line + "\n" != results_mark) {
    throw InputError(
        fmt::format("'{}' was not written by this command, which would replace it. Move it, or choose "
                    "another --output.",
                    path.string()));
  }
}

ExitCode run_tables(const Arguments& arguments) {
  const std::vector<Paper> chosen = chosen_papers(arguments);
  const int workers = jobs(arguments);
  const fs::path folder = arguments.text("output");
  if (folder.empty() || folder == "-") throw InputError("--output must name a folder, such as results.");
  make_folder(folder);
  check_own_readme(folder / "README.md");

  const std::vector<GeneratedFile> files = results_folder(chosen, workers);
  for (const GeneratedFile& file : files) {
    make_folder((folder / file.path).parent_path());
    check_writable(folder / file.path);
  }
  for (const GeneratedFile& file : files) write_file(folder / file.path, file.content);
  write_standard_output(
      fmt::format("Wrote {} files. Start at {}\n", files.size(), (folder / "README.md").string()));
  return success;
}

}  // namespace

Command tables_command() {
  return {"tables",
          "Regenerate the tables, figures and errata of the papers in a folder.",
          {"superconv tables --output results"},
          paper_operands(),
          {{"output", "DIR", "The folder to write; files of other names in it are left alone", "results"},
           jobs_flag()},
          run_tables};
}

}  // namespace superconv
