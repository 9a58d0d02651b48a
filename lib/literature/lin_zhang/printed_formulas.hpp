#pragma once

/// Polynomials that the paper prints, as far as they are legible in the copy that was read.

#include "literature/claim.hpp"

namespace superconv::lin_zhang {

struct PrintedPair {
  std::string pattern;
  int element = 0;
  int degree = 1;
  /// Whether these are the x-derivatives.
  bool derivatives = false;
  /// ψ^Re is compared exactly. The paper's ψ^Im has no fixed sign or scale, so it is compared up to a factor.
  std::string real;
  std::string imaginary;
};

std::vector<PrintedPair> printed_polynomials();

/// One claim for each pattern.
std::vector<Claim> check_polynomials(const std::vector<PrintedPair>& printed);

/// The steps for x³y in Remark 3.3, the elimination at degree 3, and coefficients in the hierarchic basis.
std::vector<Claim> check_worked_examples();

}  // namespace superconv::lin_zhang
