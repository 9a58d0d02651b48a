#pragma once

#include "expansion/stencil_theory.hpp"
#include "study/sampled_error.hpp"

namespace superconv {

/// Raises `result` to the error of a stencil on a finite element solution, in each central cell whose patch
/// is within the mesh. The error is that of the physical derivative.
template <class Real>
void add_stencil_error(SampledError& result, const FunctionSpace<Real>& space,
                       const std::vector<Real>& solution, const Formula& exact, const PeriodicMesh& mesh,
                       const StencilTarget& target, const ExactStencil& stencil);

}  // namespace superconv
