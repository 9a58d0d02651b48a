#include "harness/support.hpp"

using namespace superconv::testing;

namespace {

/// The rows as `first second third; ...`, for comparing with a line of text.
std::string columns(const std::string& arguments, const std::vector<std::string>& names) {
  std::string text;
  for (const CsvRow& row : run_csv(arguments)) {
    for (const std::string& name : names) text += row.at(name) + (name == names.back() ? "; " : " ");
  }
  return text;
}

std::string polynomials(const std::string& arguments) {
  return columns("basis " + arguments, {"function", "polynomial"});
}

}  // namespace

TEST_CASE("basis prints the polynomials of the paper") {
  CHECK(run("basis --pattern regular --of 'x^3*y' --element T1 --format csv").out ==
        "function,element,polynomial\n"
        "x^3*y,T1,x^3*y+x^3-19/14*x^2*y+5/14*x*y^2-17/14*x^2+13/35*x*y-3/14*y^2+1/70*x-1/70*y+16/105\n");
  CHECK(polynomials("--pattern criss-cross --degree 1 --element T2") == "Re x^2-y^2; Im 2*x*y-2*y; ");
  CHECK(polynomials("--pattern regular --degree 1 --space local --element T1") ==
        "node_1 -1/2*x+1/2; node_2 1/2*x-1/2*y; node_3 1/2*y+1/2; ");
  CHECK(columns("basis --pattern criss-cross --degree 1 --of 'x*y' --element T1 --in hierarchic",
                {"mode", "coefficient"}) == "x*y 1; node_1 -1; node_2 1; node_3 0; ");
  CHECK(run_csv("basis --pattern chevron --degree 4 --equation poisson").size() == 4 * (4 + 2));
  CHECK(run_csv("basis --pattern regular --degree 4 --space psi").size() == 2 * (2 * 4 + 1));
  CHECK(has(polynomials("--pattern regular --degree 2 --space periodic"), "node_1+node_2+node_3+node_4 1; "));
}

TEST_CASE("basis takes squares, cells, coefficients and several degrees") {
  // On Q_n the error of x^(n+1) is the Lobatto polynomial, and the mixed terms are reproduced.
  CHECK(polynomials("--pattern square-tensor --degree 2 --equation poisson") ==
        "x^3 x^3-x; x^2*y 0; x*y^2 0; y^3 y^3-y; ");
  // x² − 4y² and 4xy solve 4u_xx + u_yy = 0. Each square is interpolated by 1, and has the mean 1/3.
  CHECK(polynomials("--pattern square-tensor --degree 1 --coefficients 4,0,1") == "Re x^2-4*y^2+1; Im 0; ");
  CHECK(has(polynomials("--degree 1 --of x^2 --cell " + source_path("tests/data/inputs/off-centre.toml")),
            "x^2 x^2"));
  CHECK(columns("basis --pattern square-tensor --degree 2,3", {"degree"}) == "2; 2; 3; 3; ");
  CHECK(has(run("basis --pattern equilateral --degree 2").err, "before its scale is applied"));
  CHECK(polynomials("--pattern square-tensor --degree 2 --of 'x^3+x^2*y^2+y'") == "x^2*y^2+x^3+y x^3-x; ");
}

TEST_CASE("basis writes C that compiles and gives the paper's value, and other languages by extension") {
  const Scratch scratch;
  // The paper's ψ for x³y is −11/1680 at (1/2, −1/2).
  scratch.write("main.c",
                "#include <stdio.h>\n#include \"psi.h\"\n#include \"modes.h\"\n"
                "int main(void) { printf(\"%.9f\", 1680 * psi_T1(0.5, -0.5)); }\n");
  const Outcome outcome = shell("set -e; cd " + scratch.path() + R"(
    superconv basis --pattern regular --of 'x^3*y' --output psi.h
    superconv basis --pattern regular --degree 1..3 --space periodic --output modes.h
    cc -std=c99 -Wall -Wextra -Werror main.c && ./a.out
    for ending in py mpl m; do superconv basis --pattern regular --of 'x^3*y' --output psi.$ending; done)");
  CHECK_MESSAGE(outcome.out == "-11.000000000", outcome.err);
  CHECK(has(file_text(scratch.path("psi.py")), "psi_T1 = x**3*y+x**3-Rational(19,14)*x**2*y"));
  CHECK(has(file_text(scratch.path("psi.mpl")), "psi_T1 := x^3*y+x^3-19/14*x^2*y"));
  CHECK(has(file_text(scratch.path("psi.m")), "psi_T1 = @(x, y) x.^3.*y+x.^3-19/14.*x.^2.*y"));
}

TEST_CASE("basis refuses flags that contradict each other") {
  check_refused("basis --pattern regular --degree 2 --of x^4", "is not periodic");
  check_refused("basis --pattern regular --degree 2 --of x^3 --space psi", "Remove one of them");
  check_refused("basis --pattern regular --degree 2 --in hierarchic --format c", "Use --format csv");
  check_refused("basis --pattern regular", "the degree is missing");
}

TEST_CASE("patterns lists the cells, draws them, and prints a file to start from") {
  std::map<std::string, int> elements;
  for (const CsvRow& row : run_csv("patterns")) ++elements[row.at("pattern")];
  CHECK(elements.size() == 2 + 8 + 6);
  CHECK(elements["union-jack"] == 8);
  CHECK(elements["kuhn"] == 6);
  CHECK(columns("patterns --pattern Regular", {"element", "coordinates"}) ==
        "T1 (-1, -1) (1, -1) (1, 1); T2 (-1, -1) (1, 1) (-1, 1); ");
  const Scratch scratch;
  const Outcome outcome = shell("set -e; cd " + scratch.path() + R"(
    for ending in toml svg pdf png; do superconv patterns --pattern equilateral --output cell.$ending; done
    superconv patterns --pattern union-jack --format tikz > cell.tex
    superconv points --cell cell.toml --degree 3)");
  CHECK(outcome.out == run("points --pattern equilateral --degree 3").out);
  CHECK(has(outcome.out, "sqrt(3)"));
  CHECK(has(file_text(scratch.path("cell.svg")), "<title>equilateral</title>"));
  CHECK(file_text(scratch.path("cell.pdf")).starts_with("%PDF"));
  CHECK(file_text(scratch.path("cell.png")).starts_with("\x89PNG"));
  for (const char* label : {"{T1};", "{T8};", "{1};", "{9};"})
    CHECK(has(file_text(scratch.path("cell.tex")), label));
  check_refused("patterns --format toml", "Choose it");
}
