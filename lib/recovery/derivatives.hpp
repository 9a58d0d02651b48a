#pragma once

/// Gradients and Hessians at the nodes of a solution, by any method.

#include <string>
#include <vector>

#include "recovery/elastic_body.hpp"

namespace superconv::recovery {

/// `automatic` is PPR with the corrections for cells of degree 2 and up.
enum class Method { automatic, ppr, spr, average };

struct DerivativeSettings {
  Method method = Method::automatic;
  bool with_hessian = false;
  /// Whether the divergence is taken from SPR.
  bool incompressible = false;
  int threads = 1;
};

struct Derivatives {
  /// By node, then by component, then by axis.
  std::vector<double> gradient;
  /// By node, then by component, then by two axes. It is the method applied twice, made symmetric (Guo, Zhang
  /// and Zhao, "Hessian recovery for finite element methods"). The method auto takes that of PPR, as its
  /// corrections are not smooth.
  std::vector<double> hessian;
  /// For each node, or empty without designed stencils: the order of its gradient, or 0 if none is promised.
  std::vector<int> orders;
  std::vector<std::string> notes;
};

/// `body` is null unless the field is a displacement. Throws InputError if the field is discontinuous
/// throughout.
Derivatives recover_derivatives(const mesh::Solution& solution, const ElasticBody* body,
                                const DerivativeSettings& settings);

}  // namespace superconv::recovery
