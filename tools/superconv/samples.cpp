#include "superconv/samples.hpp"
#include "output.hpp"
#include "recovery_flags.hpp"

namespace superconv {
namespace {

ExitCode run_samples(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  output.write(find_samples({arguments.text("degree"), arguments.text("samples"), digits(arguments)}));
  return success;
}

}  // namespace

Command samples_command() {
  return {"samples",
          "Print the sample points of gradient recovery, their polynomial and their weights.",
          {"superconv samples --degree 5 --samples ultra --digits 30"},
          {},
          Flags{{"degree", "N", "The k of Q_k: 3, 1..8 or 1,3,5", "3"}, samples_flag(), digits_flag()} +
              output_flags(table_formats()),
          run_samples};
}

}  // namespace superconv
