#include "superconv/basis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "api/checked_case.hpp"
#include "api/entry.hpp"
#include "periodic/function_spaces.hpp"
#include "read/case_text.hpp"
#include "report/basis_report.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv {
namespace {

Case with_implied_degree(Case choice, const std::optional<Polynomial>& of) {
  if (of && !api::has_degree(choice) && of->degree() >= 2 && of->degree() <= limits::degree + 1)
    choice.degree = of->degree() - 1;
  return choice;
}

class BasisRequest {
 public:
  BasisRequest(const Case& choice, const BasisSettings& settings)
      : of_(settings.of ? std::optional(parse_polynomial("--of", *settings.of)) : std::nullopt),
        chosen_(with_implied_degree(choice, of_)),
        equation_(chosen_.equation()),
        kind_(static_cast<Kind>(choose("space", settings.space, basis_space_names()))),
        hierarchic_(choose("basis", settings.in, expansion_names()) == 1) {
    if (of_ && kind_ != phi) {
      throw InputError("--of gives one error function, and --space a whole basis. Remove one of them.");
    }
    if (hierarchic_ || kind_ != phi) {
      for (const int degree : chosen_.degrees) check_hierarchic_size(chosen_.cell, mode_degree(degree));
    }
  }

  Basis run() const {
    Basis basis{title(), chosen_.degrees, {}, hierarchic_, kind_ == local || kind_ == periodic};
    for (const int element : chosen_.elements)
      basis.elements.push_back(element_name(element) + ": " + corner_list(chosen_.cell, element));
    for (const int degree : chosen_.degrees)
      hierarchic_ ? add_expansions(basis, chosen_.space(degree)) : add_pieces(basis, chosen_.space(degree));
    basis.notes = notes();
    return basis;
  }

 private:
  enum Kind { phi, local, periodic, psi };

  int mode_degree(int degree) const { return degree + (kind_ == psi ? 1 : 0); }

  std::vector<NamedFunction> functions(const Discretisation& space) const {
    if (of_) return {error_function_of(space, *of_)};
    if (kind_ == phi) return named_error_functions(space, leading_terms(space, equation_));
    if (kind_ == psi) return named_complement(space);
    return named_modes(space, kind_ == periodic ? Gluing::periodic : Gluing::none);
  }

  std::string title() const {
    static const std::vector<std::string> kinds{"", "Hierarchic basis", "Periodic basis",
                                                "Orthogonal complement Psi"};
    const std::string kind = of_ ? "Error function of " + excerpt(to_string(*of_))
                             : kind_ == phi
                                 ? "Error functions (" + equation_names()[static_cast<int>(equation_)] + ")"
                                 : kinds[kind_];
    return fmt::format("{} on {}, degree {}", kind, chosen_.cell.name, fmt::join(chosen_.degrees, ","));
  }

  std::vector<std::string> notes() const {
    std::vector<std::string> notes = chosen_.cell.notes;
    if (chosen_.cell.stretched())
      notes.emplace_back("x and y are the coordinates of the cell before its scale is applied.");
    for (const int degree : chosen_.degrees) {
      if (of_ && *of_ != of_->homogeneous_part(degree + 1)) {
        notes.push_back(
            fmt::format("At degree {}, only terms of degree {} count: the elements reproduce the others.",
                        degree, degree + 1));
      }
    }
    return notes;
  }

  void add_pieces(Basis& basis, const Discretisation& space) const {
    for (const NamedFunction& function : functions(space)) {
      for (const int element : chosen_.elements) {
        checkpoint();
        const Polynomial& piece = function.pieces[element];
        std::vector<PolynomialTerm> terms;
        piece.for_each_term([&](int i, int j, const Rational& coefficient) {
          terms.push_back({i, j, to_string(coefficient), to_double(coefficient)});
        });
        basis.pieces.push_back({function.name, element_name(element), to_string(piece), std::move(terms),
                                space.degree, function.identifier});
      }
    }
  }

  void add_expansions(Basis& basis, const Discretisation& space) const {
    std::vector<std::string> names;
    std::vector<std::vector<Expansion>> expansions;
    if (kind_ == phi) {
      const std::vector<LeadingTerm> terms =
          of_ ? std::vector<LeadingTerm>{{functions(space)[0].name, of_->homogeneous_part(space.degree + 1)}}
          : equation_ == Equation::poisson ? legendre_terms(space.degree)
                                           : leading_terms(space, equation_);
      for (const LeadingTerm& term : terms) names.push_back(term.name);
      expansions = error_function_expansions(space, terms);
    } else {
      const auto listed = functions(space);
      for (const NamedFunction& function : listed) names.push_back(function.name);
      expansions = hierarchic_expansions(space.cell, mode_degree(space.degree), listed);
    }
    for (int k = 0; k < names.size(); ++k) {
      for (const int element : chosen_.elements) {
        for (const auto& [mode, coefficient] : expansions[k][element]) {
          if (basis.modes && is_zero(coefficient)) continue;
          basis.coefficients.push_back(
              {names[k], element_name(element), mode, to_string(coefficient), space.degree});
        }
      }
    }
  }

  std::optional<Polynomial> of_;
  api::CheckedCase chosen_;
  Equation equation_;
  Kind kind_;
  bool hierarchic_;
};

}  // namespace

Basis find_basis(const Case& choice, const BasisSettings& settings) {
  return api::guarded([&] { return BasisRequest(choice, settings).run(); });
}

std::vector<ErrorPolynomial> error_polynomials(const Case& choice) { return find_basis(choice).pieces; }

std::vector<ErrorPolynomial> error_polynomials_of(const Case& choice, const std::string& solution) {
  return find_basis(choice, {.of = solution}).pieces;
}

std::string render(const Basis& basis, const std::string& format) {
  return api::guarded([&] { return write_basis(basis, format); });
}

}  // namespace superconv
