#include "superconv/basis.hpp"
#include "case_flags.hpp"
#include "output.hpp"
#include "read/case_text.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

ExitCode run_basis(const Arguments& arguments) {
  const Output output(arguments, formats(Basis{}));
  BasisSettings settings{.space = arguments.text("space"), .in = arguments.text("in")};
  if (arguments.has("of")) settings.of = arguments.text("of");
  // An empty basis shows at once whether the format can hold the real one.
  render(Basis{.hierarchic = folded(settings.in) == "hierarchic"}, output.format());
  output.write(find_basis(chosen_case(arguments), settings));
  return success;
}

}  // namespace

Command basis_command() {
  return {
      "basis",
      "Print error functions and bases as exact piecewise polynomials.",
      {"superconv basis --pattern regular --degree 3 --of 'x^3*y'",
       "superconv basis --pattern chevron --degree 4 --format sympy",
       "superconv basis --pattern criss-cross --degree 2 --equation poisson --in hierarchic"},
      {},
      scheme_flags() +
          Flags{{"of", "POLYNOMIAL",
                 "Give the error function of this polynomial, whose degree less one is the default --degree"},
                {"space", "NAME",
                 "The error functions, the basis of V_n, that of its periodic subspace, or Psi_{n+1}", "phi",
                 basis_space_names()},
                {"in", "NAME", "The basis in which each function is written", "monomials", expansion_names()},
                element_flag("all")} +
          output_flags(formats(Basis{})),
      run_basis};
}

}  // namespace superconv
