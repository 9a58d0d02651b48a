#pragma once

/// Gradients and Hessians at the nodes of a solution, by any method.

#include <string>
#include <vector>

#include "mesh/solution.hpp"

namespace superconv::recovery {

enum class Method { ppr, spr, average };

struct Derivatives {
  /// By node, then by component, then by axis.
  std::vector<double> gradient;
  /// By node, then by component, then by two axes. It is the method applied twice, made symmetric (Guo, Zhang
  /// and Zhao, "Hessian recovery for finite element methods").
  std::vector<double> hessian;
  std::vector<std::string> notes;
};

/// Throws InputError if the field is discontinuous throughout.
Derivatives recover_derivatives(const mesh::Solution& solution, Method method, bool with_hessian,
                                int threads);

}  // namespace superconv::recovery
