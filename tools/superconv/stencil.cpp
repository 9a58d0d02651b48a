#include "case_flags.hpp"
#include "expansion/stencil_theory.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run_stencil(const Arguments& arguments) {
  const Output output(arguments, formats(Stencils{}));
  const Case choice = chosen_case(arguments);
  output.write(
      find_stencils(choice, {chosen_stencil(arguments), arguments.has("weights"), digits(arguments)}));
  return success;
}

}  // namespace

Command stencil_command() {
  return {"stencil",
          "Give the exact order of a recovery formula, or design one of the highest order.",
          {"superconv stencil --pattern criss-cross --degree 3 --method design,ppr",
           "superconv stencil --pattern union-jack --degree 1 --method element --quantity value",
           "superconv stencil --pattern chevron --degree 2 --at 0,0 --weights",
           "superconv stencil --pattern chevron --degree 2 --quantity dx,dy --output stencils.svg"},
          {},
          expansion_flags() +
              Flags{{"quantity", "NAME", "What the stencil gives", "dx", stencil_quantity_names()}} +
              stencil_flags() +
              Flags{{"element", "NAME", "For --method element: T1, T2, ..., a list of them, or all", "T1"},
                    {"weights", "", "List the exact weights, in place of the orders"},
                    digits_flag()} +
              output_flags(formats(Stencils{})),
          run_stencil};
}

}  // namespace superconv
