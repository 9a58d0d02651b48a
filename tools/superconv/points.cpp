#include "superconv/points.hpp"
#include "case_flags.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run_points(const Arguments& arguments) {
  const Output output(arguments, formats(PointSets{}));
  const bool json = output.format() == "json";
  const Case choice = chosen_case(arguments);
  output.write(
      find_points(choice, {digits(arguments), json || arguments.has("barycentric"), json, jobs(arguments)}));
  return success;
}

}  // namespace

Command points_command() {
  return {
      "points",
      "Find all the superconvergent points and curves of a case, with proof.",
      {"superconv points --pattern regular --degree 3 --quantity dx --digits 30",
       "superconv points --pattern chevron --degree 1..8 --quantity value,dx,dy --element all --format csv"},
      {},
      space_flags() + quantity_flags() +
          Flags{element_flag(),
                digits_flag(),
                frame_flag(),
                {"barycentric", "",
                 "Add barycentric coordinates on triangles and tetrahedra, which JSON always has"},
                jobs_flag()} +
          output_flags(formats(PointSets{})),
      run_points};
}

}  // namespace superconv
