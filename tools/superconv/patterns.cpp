#include <fmt/format.h>

#include "cell/cell_file.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  Table table{"patterns", {{"pattern"}}};
  for (const std::string& name : pattern_names()) table.rows.push_back({builtin_pattern(name).name});
  output.write(table);
  return success;
}

}  // namespace

Command patterns_command() {
  return {"patterns", "List the built-in patterns.", {"superconv patterns"},
          {},         output_flags(table_formats()), run};
}

}  // namespace superconv
