#include "periodic/function_spaces.hpp"

#include <fmt/format.h>

#include "periodic/decomposition.hpp"
#include "superconv/error.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

std::string first_summand(const std::string& name) { return name.substr(0, name.find('+')); }

/// `phi3(x)*y`
std::string product_name(int i, int j) {
  const auto factor = [](int k, const std::string& variable) {
    return k == 0 ? "" : k == 1 ? variable : fmt::format("phi{}({})", k, variable);
  };
  return factor(i, "x") + (i > 0 && j > 0 ? "*" : "") + factor(j, "y");
}

bool lies_in_space(const Discretisation& space, const Polynomial& u) {
  if (space.cell.family == Family::triangle || u.degree() > 2 * space.degree)
    return u.degree() <= space.degree;
  const HierarchicBasis basis(space.cell, space.degree, Gluing::none);
  const PiecewisePolynomial f = on_every_element(space.cell, u);
  return basis.combination(basis.interpolate({f})[0]) == f;
}

}  // namespace

std::vector<NamedFunction> named_error_functions(const Discretisation& space,
                                                 const std::vector<LeadingTerm>& terms) {
  std::vector<Polynomial> polynomials;
  for (const LeadingTerm& term : terms) polynomials.push_back(term.polynomial);
  const ErrorFunctions psi(space, polynomials);
  std::vector<NamedFunction> functions;
  for (int k = 0; k < terms.size(); ++k) {
    std::string identifier = "psi_" + terms[k].name;
    std::erase_if(identifier, [](char c) { return c == '^' || c == '*' || c == '(' || c == ')'; });
    functions.push_back({terms[k].name, identifier, psi[k]});
  }
  return functions;
}

NamedFunction error_function_of(const Discretisation& space, const Polynomial& u) {
  Polynomial higher;
  for (int degree = space.degree + 2; degree <= u.degree(); ++degree) higher += u.homogeneous_part(degree);
  if (!higher.is_zero() && !lies_in_space(space, higher)) {
    throw InputError(
        fmt::format("the polynomial has degree {}, so its error with elements of degree {} is not periodic. "
                    "Give one of degree {}, or raise --degree.",
                    u.degree(), space.degree, space.degree + 1));
  }
  const Polynomial leading = u.homogeneous_part(space.degree + 1);
  return {to_string(u), "psi",
          leading.is_zero() ? on_every_element(space.cell, 0) : ErrorFunctions(space, {leading})[0]};
}

std::vector<NamedFunction> named_modes(const Discretisation& space, Gluing gluing) {
  const HierarchicBasis basis(space.cell, space.degree, gluing);
  std::vector<NamedFunction> functions;
  for (int mode = 0; mode < basis.size(); ++mode) {
    const std::string& name = basis.modes()[mode].name;
    functions.push_back(
        {name, (gluing == Gluing::periodic ? "periodic_" : "") + first_summand(name), basis.function(mode)});
  }
  return functions;
}

std::vector<NamedFunction> named_complement(const Discretisation& space) {
  const OrthogonalComplement complement(space);
  std::vector<NamedFunction> functions;
  for (int k = 0; k < complement.functions.size(); ++k) {
    const std::string& name = complement.basis.modes()[complement.leading_modes[k]].name;
    functions.push_back({"Psi[" + name + "]", "Psi_" + first_summand(name), complement.functions[k]});
  }
  return functions;
}

std::vector<LeadingTerm> legendre_terms(int degree) {
  std::vector<LeadingTerm> terms;
  for (int j = 0; j <= degree + 1; ++j) {
    terms.push_back(
        {product_name(degree + 1 - j, j), legendre_product(degree + 1 - j, j).homogeneous_part(degree + 1)});
  }
  return terms;
}

std::vector<std::vector<Expansion>> hierarchic_expansions(const PeriodicCell& cell, int degree,
                                                          const std::vector<NamedFunction>& functions) {
  const HierarchicBasis basis(cell, degree, Gluing::none);
  std::vector<PiecewisePolynomial> pieces;
  for (const NamedFunction& function : functions) pieces.push_back(function.pieces);
  std::vector<std::vector<Expansion>> expansions;
  for (const ModeCoefficients& coefficients : basis.interpolate(pieces)) {
    auto& by_element = expansions.emplace_back(cell.elements.size());
    for (int element = 0; element < cell.element_count(); ++element) {
      for (const int mode : basis.numbering(element)) {
        by_element[element].emplace_back(basis.modes()[mode].name, coefficients[mode]);
      }
    }
  }
  return expansions;
}

std::vector<std::vector<Expansion>> error_function_expansions(const Discretisation& space,
                                                              const std::vector<LeadingTerm>& terms) {
  std::vector<NamedFunction> remainders = named_error_functions(space, terms);
  std::vector<Expansion> products(terms.size());
  for (int k = 0; k < terms.size(); ++k) {
    terms[k].polynomial.for_each_term([&](int i, int j, const Rational& c) {
      const Polynomial product = legendre_product(i, j);
      const Rational factor = c / product.coefficient(i, j);
      products[k].emplace_back(product_name(i, j), factor);
      add_multiple(remainders[k].pieces, -factor, on_every_element(space.cell, product));
    });
  }
  auto expansions = hierarchic_expansions(space.cell, space.degree, remainders);
  for (int k = 0; k < terms.size(); ++k) {
    for (Expansion& expansion : expansions[k])
      expansion.insert(expansion.begin(), products[k].begin(), products[k].end());
  }
  return expansions;
}

}  // namespace superconv
