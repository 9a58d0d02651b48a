#pragma once

/// Polynomials as a file that SymPy, Maple, MATLAB or a C compiler takes as it is.

#include <string>
#include <vector>

#include "symbolic/polynomial_text.hpp"

namespace superconv {

struct Definition {
  /// Letters, digits and underscores.
  std::string identifier;
  Multivariate polynomial;
};

/// One expression for each definition in SymPy and Maple, and one function of the coordinates in MATLAB and
/// C. The comments must be safe within one line.
std::string source_code(const std::vector<std::string>& comments, const std::vector<Definition>& definitions,
                        Notation notation, int dimension);

}  // namespace superconv
