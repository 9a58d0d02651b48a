#pragma once

#include <string>

#include "periodic/discretisation.hpp"

namespace superconv::fem {

/// A smooth solution that the equation admits, and that has no symmetry which could make a point look good.
std::string default_solution(const Discretisation& space, Equation equation);

}  // namespace superconv::fem
