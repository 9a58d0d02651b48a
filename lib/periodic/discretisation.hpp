#pragma once

/// Three of the four parts of a case: the cell, the local space and the form. The fourth is the quantity.

#include "periodic/equation.hpp"

namespace superconv {

struct Discretisation {
  PeriodicCell cell;
  int degree = 1;
  /// In cell coordinates; see `form_of`.
  Form form;
  /// How many derivatives are continuous. Only splines have any.
  int continuity = 0;
  /// What the form was made from.
  Material material;
};

/// Splines are as smooth as they can be, unless a continuity is given. Throws InputError if the parts do not
/// fit together, or are past a limit.
Discretisation discretise(const PeriodicCell& cell, int degree, Equation equation,
                          const Material& material = {}, std::optional<int> continuity = {});

/// What sets an elastic case or a spline apart, as in `, plane-strain, nu 3/10`. Otherwise nothing.
std::string details_text(const Discretisation& scheme, bool with_continuity = true);

/// Throws InputError if the degree or the number of unknowns is past its limit.
void check_size(const Discretisation& scheme);

struct LeadingTerm {
  /// `Re` and `Im`, or a monomial such as `x^3*y` or `(0,x^2)`, with `+...` if more terms complete it.
  std::string name;
  Field field;
};

std::vector<Field> fields_of(const std::vector<LeadingTerm>& terms);

/// A basis of the homogeneous fields of degree n + 1 that can lead a solution: the monomials, or those that
/// need no source.
std::vector<LeadingTerm> leading_terms(const Discretisation& scheme, Equation equation);

}  // namespace superconv
