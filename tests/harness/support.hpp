#pragma once

/// Running the built command as a user would, and reading what it prints.

#include <doctest/doctest.h>

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace superconv::testing {

/// A path in the source tree.
std::string source_path(const std::string& relative);

std::string file_text(const std::filesystem::path& path);

/// A new folder, removed with all it holds at the end of the scope.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return (folder_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, const std::string& content) const;

 private:
  std::filesystem::path folder_;
};

struct Outcome {
  int exit_code = 0;
  std::string out;
  std::string err;
};

/// Runs a bash script in which `superconv` is the built command.
Outcome shell(const std::string& script);

/// Runs `superconv ARGUMENTS`, with the arguments read by the shell.
Outcome run(const std::string& arguments);

using CsvRow = std::map<std::string, std::string>;

/// Rows by column name.
std::vector<CsvRow> csv_rows(const std::string& text);

/// The rows of `superconv ARGUMENTS --format csv`, which must succeed.
std::vector<CsvRow> run_csv(const std::string& arguments);

inline bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

/// Checks for exit 2, nothing on standard output, and a message that holds `part`.
void check_refused(const std::string& arguments, const std::string& part);

/// The message of the InputError that `action` throws, or nothing if it throws none.
std::string refusal(const std::function<void()>& action);

}  // namespace superconv::testing
