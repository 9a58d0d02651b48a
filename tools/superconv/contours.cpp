#include <algorithm>
#include <limits>

#include "case_flags.hpp"
#include "exact/rational.hpp"
#include "output.hpp"
#include "superconv/contours.hpp"

namespace superconv {
namespace {

double chosen_tolerance(const Arguments& arguments) {
  if (!arguments.has("tolerance")) return 0;
  const Rational tolerance = parse_numbers("--tolerance", arguments.text("tolerance"), 1, "1e-4").front();
  if (tolerance <= 0) throw InputError("--tolerance must be positive, as in --tolerance 1e-4.");
  return std::clamp(to_double(tolerance), std::numeric_limits<double>::denorm_min(), 1e300);
}

ExitCode run_contours(const Arguments& arguments) {
  const Output output(arguments, formats(Contours{}));
  const Case choice = chosen_case(arguments);
  output.write(find_contours(choice, {chosen_tolerance(arguments), arguments.text("levels")}));
  return success;
}

}  // namespace

Command contours_command() {
  return {
      "contours",
      "Trace the zero curves of the error functions, as a figure or as data.",
      {"superconv contours --pattern criss-cross --degree 8 --quantity value --element all --output "
       "figure.svg",
       "superconv contours --pattern regular --degree 3 --tolerance 1e-6 --output curves.csv"},
      {},
      scheme_flags() + quantity_flags() +
          Flags{element_flag(),
                frame_flag(),
                {"levels", "LIST", "Draw these levels of the ratio, such as 0.75,1,2, with the best points"},
                {"tolerance", "DISTANCE",
                 "The most that a polyline may stray; 1/4000 of the cell unless given"}} +
          output_flags(formats(Contours{})),
      run_contours};
}

}  // namespace superconv
