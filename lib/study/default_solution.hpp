#pragma once

#include <string>

#include "periodic/discretisation.hpp"

namespace superconv {

/// A smooth solution that the equation admits, and that has no symmetry which could make a point look good.
std::string default_solution(const Discretisation& scheme, Equation equation);

}  // namespace superconv
