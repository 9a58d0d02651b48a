#pragma once

/// The equation of a constant form on the unit interval, square or cube, with a known solution.

#include <string>
#include <vector>

#include "fem/problem.hpp"
#include "periodic/discretisation.hpp"

namespace superconv {

/// A functional, which is in the coordinates and unknowns of a cell with this scale, of a physical field.
Formula applied(const Functional& functional, const std::vector<Formula>& field, const Point& scale_squared);

struct FieldProblem : SolutionTraits {
  /// `text` has `;` between the components. Throws InputError if it has too few or too many, or is not
  /// finite.
  FieldProblem(const Discretisation& scheme, const std::string& text);

  std::vector<Formula> solution;
  /// For each component of the form.
  std::vector<Formula> source;
};

}  // namespace superconv
