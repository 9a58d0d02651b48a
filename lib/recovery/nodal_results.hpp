#pragma once

/// All that is recovered from a solution, in the axes of space and at the points that were given.

#include <optional>

#include "recovery/derivatives.hpp"
#include "recovery/elastic_body.hpp"
#include "recovery/error_norms.hpp"

namespace superconv::recovery {

enum class Result { gradient, hessian, strain, stress, von_mises, order };

/// `axes` is 3, or 2 to leave out the derivatives in z of a mesh in a plane z = constant.
struct NodalResults {
  bool has(Result result) const;
  /// The numbers at one node.
  int width(Result result, int axes) const;
  void put(Result result, int axes, Index node, double* row) const;

  /// A row for each given point and each added one. That of an unused point holds `absent`.
  std::vector<double> by_point(Result result, int axes, double absent, int threads) const;
  /// Zero for a cell that was left out.
  std::vector<double> indicators_by_given_cell(int threads) const;

  /// A sentence if the stress is that of a strain which is not small, and otherwise nothing.
  std::string large_strain_warning(int threads) const;

  mesh::Solution solution;
  Derivatives derivatives;
  Indicators indicators;
  std::optional<ElasticBody> body;
};

}  // namespace superconv::recovery
