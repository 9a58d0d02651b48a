#include <fmt/format.h>

#include "output.hpp"
#include "report/zero_table.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

Polygon chosen_region(const Arguments& arguments) {
  if (arguments.has("triangle")) {
    if (arguments.has("box")) throw InputError("--box and --triangle both choose the region. Give only one.");
    const auto c = parse_numbers("--triangle", arguments.text("triangle"), 6, "0,0,1,0,0,1");
    Polygon triangle{{c[0], c[1]}, {c[2], c[3]}, {c[4], c[5]}};
    if (is_zero(area(triangle))) {
      throw InputError(
          "the corners of --triangle lie on one line. Give X1,Y1,X2,Y2,X3,Y3, as in 0,0,1,0,0,1.");
    }
    return triangle;
  }
  const auto c = parse_numbers("--box", arguments.text("box"), 4, "-1,1,-1,1");
  if (c[0] >= c[1] || c[2] >= c[3]) {
    throw InputError(fmt::format("--box {} has no area. Give X0,X1,Y0,Y1 with X0 < X1 and Y0 < Y1.",
                                 excerpt(arguments.text("box"))));
  }
  return box(c[0], c[1], c[2], c[3]);
}

ExitCode run_zeros(const Arguments& arguments) {
  const Output output(arguments, table_formats());
  const Polygon region = chosen_region(arguments);
  const ZeroFormat format{.digits = digits(arguments), .boxes = output.format() == "json"};
  std::vector<IntegerPolynomial> system;
  for (const std::string& text : arguments.operands) {
    system.push_back(primitive(parse_polynomial(fmt::format("polynomial {}", system.size() + 1), text)));
  }
  output.write(Table{"zeros", zero_columns(format), zero_rows(common_zeros(system, region), region, format)});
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
