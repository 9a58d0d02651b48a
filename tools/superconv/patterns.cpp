#include "superconv/patterns.hpp"
#include "case_flags.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run_patterns(const Arguments& arguments) {
  const Output output(arguments, formats(Patterns{}));
  output.write(describe_patterns(chosen_case(arguments, MeshNeed::optional)));
  return success;
}

}  // namespace

Command patterns_command() {
  return {"patterns",
          "List or draw the built-in patterns, or check a cell of your own.",
          {"superconv patterns", "superconv patterns --pattern union-jack --output cell.svg",
           "superconv patterns --pattern regular --format toml"},
          {},
          cell_flags() + output_flags(formats(Patterns{})),
          run_patterns};
}

}  // namespace superconv
