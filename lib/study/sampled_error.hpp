#pragma once

#include "fem/function_space.hpp"
#include "periodic/discretisation.hpp"
#include "study/sample_points.hpp"
#include "study/series.hpp"

namespace superconv {

/// The largest error of a quantity at some points of each central cell.
struct SampledError {
  Largest error;
  /// About how many roundings of the solution could explain it.
  double roundings = 0;
};

/// `components` are those of the physics, and `exact` is the physical field.
template <class Real>
SampledError sampled_error(const FunctionSpace<Real>& space, const std::vector<Real>& solution,
                           const std::vector<FieldComponent>& components, const std::vector<Formula>& exact,
                           const Quantity& quantity, const PointsByElement& points);

}  // namespace superconv
