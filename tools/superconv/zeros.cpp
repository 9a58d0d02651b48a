#include "output.hpp"
#include "superconv/points.hpp"
#include "support/limits.hpp"

namespace superconv {
namespace {

ExitCode run_zeros(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  if (arguments.has("triangle") && arguments.has("box"))
    throw InputError("--box and --triangle both choose the region. Give only one.");
  if (arguments.has("triangle") && arguments.text("triangle").empty())
    throw InputError("--triangle is empty. Give X1,Y1,X2,Y2,X3,Y3, as in 0,0,1,0,0,1.");
  output.write(find_zeros({arguments.operands, arguments.text("box"), arguments.text("triangle")},
                          {.digits = digits(arguments), .boxes = output.format() == "json"}));
  return success;
}

}  // namespace

Command zeros_command() {
  return {"zeros",
          "Find all the common real zeros of your own polynomials, with proof.",
          {"superconv zeros 'x^2+y^2-1/4' 'y-x' --box=-1,1,-1,1",
           "superconv zeros 'x*y-1/9' 'x-y' --triangle 0,0,1,0,0,1"},
          {"POLYNOMIAL", 1, limits::polynomials},
          Flags{{"box", "X0,X1,Y0,Y1", "The closed box to search", "-1,1,-1,1"},
                {"triangle", "X1,Y1,X2,Y2,X3,Y3", "A closed triangle, in place of --box"},
                digits_flag()} +
              output_flags(table_formats()),
          run_zeros};
}

}  // namespace superconv
