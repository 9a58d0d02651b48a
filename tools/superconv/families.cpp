#include "superconv/families.hpp"

#include "case_flags.hpp"
#include "output.hpp"

namespace superconv {
namespace {

ExitCode run_families(const Arguments& arguments) {
  const Output output(arguments, formats(Families{}));
  output.write(describe_families(chosen_case(arguments, MeshNeed::optional)));
  return success;
}

}  // namespace

Command families_command() {
  return {
      "families",
      "List the families of elements, or check an element of your own.",
      {"superconv families", "superconv families --family morley --format toml"},
      {},
      Flags{family_flag(),
            {"degree", "N", "The degree of the element that --format toml writes; the lowest unless given"}} +
          cell_flags() + output_flags(formats(Families{})),
      run_families};
}

}  // namespace superconv
