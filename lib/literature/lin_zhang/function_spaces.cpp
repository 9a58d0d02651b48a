#include "literature/lin_zhang/function_spaces.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "literature/lin_zhang/decomposition.hpp"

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

}  // namespace

std::vector<NamedFunction> named_error_functions(const Discretisation& scheme,
                                                 const std::vector<LeadingTerm>& terms) {
  const ErrorFunctions psi(scheme, fields_of(terms));
  std::vector<NamedFunction> functions;
  for (int k = 0; k < terms.size(); ++k)
    functions.push_back({terms[k].name, identifier_of(terms[k]), psi[k]});
  return functions;
}

std::vector<NamedFunction> named_modes(const Discretisation& scheme, Gluing gluing) {
  const HierarchicBasis basis(scheme.cell, scheme.degree, gluing);
  std::vector<NamedFunction> functions;
  for (int mode = 0; mode < basis.size(); ++mode) {
    const std::string& name = basis.modes()[mode].name;
    functions.push_back(
        {name, (gluing == Gluing::periodic ? "periodic_" : "") + first_summand(name), basis.function(mode)});
  }
  return functions;
}

std::vector<NamedFunction> named_complement(const Discretisation& scheme) {
  const OrthogonalComplement complement(scheme);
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
    terms.push_back({product_name(degree + 1 - j, j),
                     {Multivariate(legendre_product(degree + 1 - j, j).homogeneous_part(degree + 1))}});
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

std::vector<std::vector<Expansion>> error_function_expansions(const Discretisation& scheme,
                                                              const std::vector<LeadingTerm>& terms) {
  std::vector<NamedFunction> remainders = named_error_functions(scheme, terms);
  std::vector<Expansion> products(terms.size());
  for (int k = 0; k < terms.size(); ++k) {
    in_plane(terms[k].field[0]).for_each_term([&](int i, int j, const Rational& c) {
      const Polynomial product = legendre_product(i, j);
      const Rational factor = c / product.coefficient(i, j);
      products[k].emplace_back(product_name(i, j), factor);
      add_multiple(remainders[k].pieces, -factor, on_every_element(scheme.cell, product));
    });
  }
  auto expansions = hierarchic_expansions(scheme.cell, scheme.degree, remainders);
  for (int k = 0; k < terms.size(); ++k) {
    for (Expansion& expansion : expansions[k])
      expansion.insert(expansion.begin(), products[k].begin(), products[k].end());
  }
  return expansions;
}

}  // namespace superconv
