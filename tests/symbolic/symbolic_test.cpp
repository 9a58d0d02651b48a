#include "harness/support.hpp"
#include "report/source_code.hpp"
#include "support/limits.hpp"

using namespace superconv;
using namespace superconv::testing;

namespace {

const Polynomial x = Polynomial::x();
const Polynomial y = Polynomial::y();

Polynomial read(const std::string& text) { return parse_polynomial("it", text); }

void check_unreadable(const std::string& text, const std::string& part) {
  const std::string message = refusal([&] { read(text); });
  CHECK_MESSAGE(has(message, part), text.substr(0, 60), ": ", message);
}

}  // namespace

TEST_CASE("expressions follow the usual precedence, with exact decimals") {
  CHECK(read("-x^2") == -(x * x));
  CHECK(read("2^3^2") == 512);
  CHECK(read("2^-1*x") == x * ratio(1, 2));
  CHECK(read("x*-y+1") == 1 - x * y);
  CHECK(read("x/2/3") == x * ratio(1, 6));
  CHECK(read("1-x-y") == 1 - x - y);
  CHECK(read(" X ** 2 − .1e1*Y") == x * x - y);
  CHECK(read("0.1+0.2-0.3").is_zero());
  CHECK(read("(x+y)^2*sqrt(4)") == 2 * x * x + 4 * x * y + 2 * y * y);
}

TEST_CASE("a malformed expression gets its place and the mend") {
  check_unreadable("", "it is empty");
  check_unreadable("2x", "at character 2, an operator is missing");
  check_unreadable("xy", "write x*y");
  check_unreadable("x+z", "The variables are x and y");
  check_unreadable("(x+1", "Add the missing ')'");
  check_unreadable("x+1)", "closes nothing");
  check_unreadable("x^", "ends too early");
  check_unreadable("x^2=y", "Move everything to one side");
  check_unreadable("1.2.3", "is no number");
  check_unreadable("sqr(4)", "Did you mean 'sqrt'?");
  for (const char* text : {"1/x", "x^(1/2)", "sin(x)", "pi*x", "sqrt(2)*x", "sqrt(-1)"})
    check_unreadable(text, "no polynomial with rational coefficients");
  for (const char* text : {"1/0", "0^0", "log(0)", "x/(y-y)"}) check_unreadable(text, "has no value");
}

TEST_CASE("expressions past a limit are refused before they are evaluated") {
  for (const char* text : {"x^(10^9)", "9^9^9^9", "((x^100)^100)^100", "2^-1001"})
    check_unreadable(text, "an exponent is past the limit");
  check_unreadable("(10^1000)^1000", "its powers pass the limit");
  check_unreadable("(x+y+1)^101", "its degree is past the limit");
  check_unreadable("(x+y+10^1000)^100", "expansion is too large");
  check_unreadable("1e1001", "too long");
  check_unreadable(std::string(limits::number_digits + 1, '7'), "too long");
  check_unreadable(std::string(30'000, '(') + "x" + std::string(30'000, ')'), "nest deeper");
  check_unreadable(std::string(limits::expression_length, ' ') + "x", "longer than the limit");
  CHECK(read(std::string(limits::expression_nesting - 1, '(') + "x" +
             std::string(limits::expression_nesting - 1, ')')) == x);
  CHECK(read("(x+y)^100").coefficient(98, 2) == 4950);
}

TEST_CASE("polynomials are written in each notation, by falling degree") {
  const Polynomial p = 2 - y + x * y * ratio(13, 35) - x.power(3) * y;
  CHECK(to_string(p) == "-x^3*y+13/35*x*y-y+2");
  CHECK(to_string(p, Notation::latex) == "-x^{3} y+\\frac{13}{35} x y-y+2");
  CHECK(to_string(p, Notation::sympy) == "-x**3*y+Rational(13,35)*x*y-y+2");
  CHECK(to_string(p, Notation::matlab) == "-x.^3.*y+13/35.*x.*y-y+2");
  CHECK(to_string(p, Notation::c) == "-(x*x*x)*y+13.0/35.0*x*y-y+2.0");
  CHECK(to_string(Polynomial()) == "0");
  CHECK(source_code({"note"}, {{"f", Multivariate(p)}}, Notation::maple, 2) ==
        "# note\nf := -x^3*y+13/35*x*y-y+2:\n");
  CHECK(source_code({}, {{"f", 1}}, Notation::matlab, 2) == "f = @(x, y) 1+0*x;\n");
  CHECK(has(source_code({}, {{"f", 1}}, Notation::sympy, 2), "f = Rational(1)\n"));
}

TEST_CASE("square roots are read by their squares, and written in lowest terms") {
  CHECK(parse_square_root("it", "sqrt(3)/2") == ratio(3, 4));
  for (const char* text : {"0", "-sqrt(3)", "1+sqrt(2)", "pi", "x"}) {
    CHECK_MESSAGE(has(refusal([&] { parse_square_root("it", text); }), "whose square is rational"), text);
  }
  CHECK(to_string(Surd{ratio(1, 2), 1, ratio(-1, 16), 12}) == "(4-sqrt(3))/8");
  CHECK(to_string(Surd{-1, ratio(1, 3)}, Notation::latex) == "-\\frac{\\sqrt{3}}{3}");
  CHECK(to_string(Surd{1, 8, -2, 2}) == "0");
}
