#include "periodic/leading_terms.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "exact/matrix.hpp"
#include "superconv/error.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

std::vector<LeadingTerm> monomial_terms(const Discretisation& scheme) {
  const int components = scheme.form.components;
  std::vector<LeadingTerm> terms;
  for (const Powers& powers : monomials_of_degree(scheme.leading_degree, scheme.cell.dimension())) {
    for (int k = 0; k < components; ++k) {
      Field field(components);
      field[k] = Multivariate::monomial(powers);
      terms.push_back({to_string(field), field});
    }
  }
  return terms;
}

/// Each is named by its Cauchy data: its one term of degree below the equation's order in the last variable.
std::vector<LeadingTerm> sourceless_terms(const Discretisation& scheme) {
  std::vector<LeadingTerm> monomials = monomial_terms(scheme);
  // `kernel` takes its free unknowns from the end.
  std::ranges::stable_sort(monomials, std::greater(), [&](const LeadingTerm& term) {
    int power = 2 * scheme.form.order() - 1;
    for (const Multivariate& p : term.field)
      power = std::max(power, p.degree_in(axes[scheme.cell.dimension() - 1]));
    return power;
  });
  std::map<Derivative, std::vector<Rational>> equations;
  for (int k = 0; k < monomials.size(); ++k) {
    const Field source = scheme.form.source(monomials[k].field);
    for (int component = 0; component < source.size(); ++component) {
      for (const auto& [powers, c] : source[component].terms()) {
        equations.try_emplace({component, powers}, monomials.size()).first->second[k] = c;
      }
    }
  }
  if (equations.empty()) return monomials;
  std::vector<std::vector<Rational>> rows;
  for (const auto& equation : equations) rows.push_back(equation.second);
  const IntegerMatrix basis = kernel(RationalMatrix::from_rows(rows).numerators);
  std::vector<LeadingTerm> terms;
  for (int j = 0; j < basis.columns(); ++j) {
    const int free = basis.rows() - basis.columns() + j;
    LeadingTerm term = monomials[free];
    for (int k = 0; k < basis.rows() - basis.columns(); ++k) {
      const Rational factor = to_rational(basis(k, j)) / to_rational(basis(free, j));
      for (int c = 0; c < term.field.size(); ++c)
        term.field[c] = term.field[c] + monomials[k].field[c] * factor;
    }
    if (term.field != monomials[free].field) term.name += "+...";
    terms.push_back(std::move(term));
  }
  return terms;
}

Multivariate terms_of_degrees(const Multivariate& p, int low, int high) {
  std::vector<Multivariate::WholeTerm> terms = p.whole_terms();
  std::erase_if(terms,
                [&](const auto& term) { return total(term.powers) < low || total(term.powers) > high; });
  return Multivariate(terms) * p.content();
}

/// Whether the scheme is exact for a polynomial, since it is in the space and no jump costs anything.
bool is_reproduced(const Discretisation& scheme, const Multivariate& u) {
  if (u.is_zero()) return true;
  if (!scheme.is_conforming() || u.degree() > span_degree(scheme.element)) return false;
  const PeriodicCell& cell = scheme.cell;
  for (int element = 0; element < cell.element_count(); ++element) {
    if (!holds(scheme.element, compose(u, corner_map(cell.corners(element), cell.dimension())))) return false;
  }
  return true;
}

}  // namespace

std::vector<LeadingTerm> leading_terms(const Discretisation& scheme, Equation equation) {
  if (!is_homogeneous(equation)) return monomial_terms(scheme);
  if (const auto named = scheme.physics.named_solutions) return named(scheme.form, scheme.leading_degree);
  return sourceless_terms(scheme);
}

std::vector<Field> fields_of(const std::vector<LeadingTerm>& terms) {
  std::vector<Field> fields;
  for (const LeadingTerm& term : terms) fields.push_back(term.field);
  return fields;
}

LeadingTerm leading_term_of(const Discretisation& scheme, const Field& u) {
  const int leading = scheme.leading_degree;
  if (u.size() != scheme.form.components) {
    if (scheme.physics.components.size() == 1)
      throw InputError("--of takes one polynomial for this equation, without ';'.");
    throw InputError(fmt::format("--of needs {} displacements. Give them as in 'x^2;x*y{}'.",
                                 scheme.cell.dimension() == 2 ? "both" : "all three",
                                 scheme.cell.dimension() == 2 ? "" : ";0"));
  }
  LeadingTerm term{to_string(u)};
  for (const Multivariate& component : u) {
    if (!is_reproduced(scheme, terms_of_degrees(component, leading + 1, component.degree()))) {
      throw InputError(fmt::format(
          "the polynomial has degree {}, so its error with elements of degree {} is not periodic. "
          "Give one of degree {}, or raise --degree.",
          component.degree(), scheme.degree, leading));
    }
    term.field.push_back(terms_of_degrees(component, leading, leading));
  }
  return term;
}

std::string identifier_of(const LeadingTerm& term) {
  std::string identifier = "psi_" + term.name.substr(0, term.name.find('+'));
  std::erase_if(identifier, [](char c) { return c == '^' || c == '*' || c == '(' || c == ')'; });
  std::ranges::replace(identifier, ',', '_');
  return identifier;
}

}  // namespace superconv
