#pragma once

/// The paper's statements on its spaces: dimensions, Lemma 3.1, and symmetries of the error functions.

#include <functional>

#include "literature/claim.hpp"
#include "periodic/error_functions.hpp"

namespace superconv::lin_zhang {

struct Dimensions {
  std::string equations;
  /// Of V_n and of its periodic subspace, as polynomials in x = n.
  std::string local;
  std::string periodic;
};

Dimensions stated_dimensions(const std::string& pattern);

/// The dimension formulas, Lemma 3.1, and the agreement of the routes to Φ_{n+1}.
std::vector<Claim> check_spaces(const std::string& pattern, const Dimensions& stated);

/// ψ on one element is, up to a factor, ψ on another composed with a map.
struct Symmetry {
  enum Factor {
    parity,     ///< (−1)^{n+1}
    any,        ///< any but zero
    exchanged,  ///< any but zero, and for even n the real and imaginary parts change places
  };

  std::string name;
  Equation equation;
  std::string pattern;
  int element;
  AffineMap map;
  std::string image_pattern;
  int image_element;
  Factor factor;
};

/// Lemma 3.3, the maps from the chevron and Union Jack patterns to the regular one, and eq. 3.28.
std::vector<Symmetry> symmetries();

/// Between two patterns, the functions of degree 1 may also differ by a constant.
std::vector<Claim> check_symmetries(const std::vector<Symmetry>& stated);

/// Whether a = c b for some c other than zero.
bool proportional(const Polynomial& a, const Polynomial& b);

}  // namespace superconv::lin_zhang
