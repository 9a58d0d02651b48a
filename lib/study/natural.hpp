#pragma once

/// Natural superconvergence in a real solve.

#include <map>

#include "periodic/superconvergence.hpp"
#include "study/sample_points.hpp"
#include "superconv/study.hpp"

namespace superconv {

struct NaturalCase {
  /// Where the problem gives constant rational a11, a12 and a22, those replace its tensor.
  Discretisation scheme;
  Equation equation = Equation::laplace;
  Quantity quantity;
  std::vector<int> elements{0};
  /// Whether to measure at the best points too.
  bool best = false;
  /// More points to measure at, by the name of their measure. They are expected to have the ordinary order.
  std::map<std::string, PointsByElement> given;
};

Study study_natural(NaturalCase choice, StudySettings settings);

}  // namespace superconv
