#include "case_flags.hpp"
#include "output.hpp"
#include "read/case_text.hpp"
#include "superconv/expansions.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

ExitCode run_expand(const Arguments& arguments) {
  ExpansionSettings settings{arguments.text("show"),
                             parse_count("--terms", arguments.text("terms"), 1, limits::expansion_terms)};
  if (arguments.has("digits")) settings.digits = digits(arguments);
  const Output output(arguments, folded(settings.show) == "symbol" ? table_formats() : formats(Expansions{}));
  output.write(find_expansions(chosen_case(arguments), settings));
  return success;
}

}  // namespace

Command expand_command() {
  return {"expand",
          "Derive the error expansion of Lagrange elements on a plane mesh, exactly.",
          {"superconv expand --pattern union-jack --degree 1 --terms 3",
           "superconv expand --pattern regular --degree 2 --show symbol"},
          {},
          expansion_flags() +
              Flags{{"show", "NAME", "The periodic correctors, or the coefficients of the modified equation",
                     "correctors", expansion_part_names()},
                    {"terms", "N", "How many orders of derivatives to give, from the first that counts", "2"},
                    element_flag("all"),
                    {"digits", "N", "Give the symbol in decimals too, correctly rounded"}} +
              output_flags(formats(Expansions{})),
          run_expand};
}

}  // namespace superconv
