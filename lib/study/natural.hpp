#pragma once

/// Natural superconvergence in a real solve.

#include "periodic/superconvergence.hpp"
#include "superconv/study.hpp"

namespace superconv::fem {

struct NaturalCase {
  PeriodicCell cell;
  int degree = 2;
  Equation equation = Equation::laplace;
  Quantity quantity;
  std::vector<int> elements{0};
  /// In physical coordinates. Where the problem gives constant rational a11, a12 and a22, those are used.
  Tensor coefficients;
};

Study study_natural(NaturalCase choice, StudySettings settings);

}  // namespace superconv::fem
