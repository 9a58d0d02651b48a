#include "report/basis_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"
#include "report/source_code.hpp"
#include "report/table.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

/// In the order of Notation, from sympy on.
Formats languages() { return {"sympy", "maple", "matlab", "c"}; }

Multivariate polynomial_of(const ErrorPolynomial& piece) {
  std::vector<Rational> coefficients;
  for (const PolynomialTerm& term : piece.terms) coefficients.emplace_back(term.coefficient.c_str());
  const CommonDenominator whole(coefficients);
  std::vector<Multivariate::WholeTerm> terms;
  for (const PolynomialTerm& term : piece.terms)
    terms.push_back({{term.x_power, term.y_power, term.z_power}, whole.numerators[terms.size()]});
  return Multivariate(terms) * Rational(1 / to_rational(whole.denominator));
}

Table basis_table(const Basis& basis, bool latex) {
  Table table{"basis", {{"function"}, {"element"}}, {}, basis.title, basis.notes};
  if (basis.hierarchic) table.columns.push_back({"mode"});
  table.columns.push_back(basis.hierarchic ? Column{"coefficient", Column::number}
                                           : Column{"polynomial", Column::formula});
  table.columns.push_back({"degree", Column::number});
  const bool components = !basis.pieces.empty() && !basis.pieces[0].component.empty();
  if (components) table.columns.push_back({"component"});
  for (const ModeCoefficient& row : basis.coefficients)
    table.rows.push_back({row.function, row.element, row.mode, row.coefficient, row.degree});
  for (const ErrorPolynomial& piece : basis.pieces) {
    if (basis.modes && piece.terms.empty()) continue;
    table.rows.push_back({piece.function, piece.element, piece_entry(piece, latex), piece.degree});
    if (components) table.rows.back().emplace_back(piece.component);
  }
  return basis.degrees.size() > 1 ? table : without_columns(std::move(table), {"degree"});
}

std::string basis_code(const Basis& basis, Notation notation) {
  if (basis.hierarchic) {
    throw InputError(
        "--in hierarchic gives a table of coefficients. Use --format csv or json, or leave --in out.");
  }
  std::vector<std::string> comments{comment_escaped(basis.title)};
  for (const std::string& note : basis.notes) comments.push_back(comment_escaped(note));
  comments.insert(comments.end(), basis.elements.begin(), basis.elements.end());
  std::vector<Definition> definitions;
  for (const ErrorPolynomial& piece : basis.pieces) {
    const std::string degree = basis.degrees.size() > 1 ? fmt::format("_n{}", piece.degree) : "";
    std::string component = piece.component.empty() ? "" : "_" + piece.component;
    std::ranges::replace(component, '-', '_');
    definitions.push_back(
        {piece.identifier + component + degree + "_" + piece.element, polynomial_of(piece)});
  }
  return source_code(comments, definitions, notation, basis.dimension);
}

}  // namespace

ErrorPolynomial listed_piece(const std::string& function, const std::string& identifier, int degree,
                             int element, const Multivariate& piece) {
  checkpoint();
  std::vector<PolynomialTerm> terms;
  for (const auto& [powers, c] : piece.terms())
    terms.push_back({powers[0], powers[1], to_string(c), to_double(c), powers[2]});
  std::ranges::stable_sort(
      terms, {}, [](const PolynomialTerm& term) { return term.x_power + term.y_power + term.z_power; });
  return {function, element_name(element), to_string(piece), std::move(terms), degree, identifier};
}

std::vector<std::string> listed_elements(const PeriodicCell& cell, const std::vector<int>& elements) {
  std::vector<std::string> lines;
  for (const int element : elements)
    lines.push_back(element_name(element) + ": " + corner_list(cell, element));
  return lines;
}

std::string scale_note(const PeriodicCell& cell) {
  if (!cell.stretched()) return "";
  return fmt::format("{} are the coordinates of the cell before its scale is applied.",
                     cell.dimension() == 2 ? "x and y" : "x, y and z");
}

Entry piece_entry(const ErrorPolynomial& piece, bool with_latex) {
  return {piece.polynomial, with_latex ? to_string(polynomial_of(piece), Notation::latex) : ""};
}

Table to_table(const Basis& basis) { return basis_table(basis, false); }

Formats formats(const Basis& /*basis*/) { return table_formats(languages()); }

std::string write_basis(const Basis& basis, const std::string& format) {
  const std::string name = chosen_format(format, formats(basis));
  if (const auto language = find_name(name, languages()))
    return basis_code(basis, static_cast<Notation>(static_cast<int>(Notation::sympy) + *language));
  return render(basis_table(basis, name == "latex"), name);
}

}  // namespace superconv
