#pragma once

/// The parts of the results folder that follow no paper: best points, elasticity, splines and space.

#include "literature/papers.hpp"

namespace superconv {

/// Each has a title in place of a citation, and no checks.
const std::vector<Paper>& further_results();

}  // namespace superconv
