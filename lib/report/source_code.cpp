#include "report/source_code.hpp"

#include <fmt/format.h>

namespace superconv {
namespace {

std::string statement(const Definition& definition, Notation notation) {
  const Polynomial& p = definition.polynomial;
  const std::string text = to_string(p, notation);
  const bool constant = p.degree() <= 0;
  switch (notation) {
    case Notation::sympy:  // a bare whole number would be Python's, without subs or diff
      return fmt::format("{} = {}\n", definition.identifier, constant ? "Rational(" + text + ")" : text);
    case Notation::matlab:  // a constant, too, should give an array for an array
      return fmt::format("{} = @(x, y) {}{};\n", definition.identifier, text, constant ? "+0*x" : "");
    case Notation::c:
      return fmt::format("\nstatic inline double {}(double x, double y) {{\n{}{}  return {};\n}}\n",
                         definition.identifier, p.degree_in(Axis::x) > 0 ? "" : "  (void)x;\n",
                         p.degree_in(Axis::y) > 0 ? "" : "  (void)y;\n", text);
    default:
      return fmt::format("{} := {}:\n", definition.identifier, text);
  }
}

}  // namespace

std::string source_code(const std::vector<std::string>& comments, const std::vector<Definition>& definitions,
                        Notation notation) {
  std::string out;
  for (const std::string& comment : comments) {
    out += notation == Notation::c ? "/* " + comment + " */\n"
                                   : (notation == Notation::matlab ? "% " : "# ") + comment + "\n";
  }
  if (notation == Notation::sympy) out += "from sympy import Rational, symbols\n\nx, y = symbols(\"x y\")\n";
  for (const Definition& definition : definitions) out += statement(definition, notation);
  return out;
}

}  // namespace superconv
