#include "superconv/effectivity.hpp"

#include "case_flags.hpp"
#include "expansion/stencil_method.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run_effectivity(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  const Case choice = chosen_case(arguments);
  output.write(
      find_effectivities(choice, {arguments.text("method"), arguments.text("stretch"), digits(arguments)}));
  return success;
}

}  // namespace

Command effectivity_command() {
  return {"effectivity",
          "Give the exact range of an error estimator's asymptotic effectivity.",
          {"superconv effectivity --pattern square-tensor --degree 2",
           "superconv effectivity --pattern criss-cross --degree 1..3 --method spr --stretch 1,4,16"},
          {},
          expansion_flags() +
              Flags{{"method", "NAME", "The recovery behind the estimator, or a list",
                     EffectivitySettings{}.method, recovery_names()},
                    {"stretch", "LIST", "Factors that lengthen the cell along x, such as 1,4,16", "1"},
                    digits_flag()} +
              output_flags(table_formats()),
          run_effectivity};
}

}  // namespace superconv
