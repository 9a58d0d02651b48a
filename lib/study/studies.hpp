#pragma once

/// What the papers' checks need beyond superconv/study.hpp. docs/studies.md defines the measures.

#include "superconv/study.hpp"

namespace superconv::fem {

enum class EdgeTerms;

/// Zero on the boundary, and without any symmetry.
inline constexpr const char* bubble_solution = "x*(1-x)*y*(1-y)*exp(x+2*y)";
inline constexpr const char* wave_solution = "exp(x+y/2+x*y)*sin(pi*x)*sin(pi*y)";

/// With constant coefficients Wilson's vertex values are the bilinear ones, and Theorems 1 and 4 are idle.
inline Problem wilson_problem() { return {bubble_solution, "1+x+x*y^2", "", "2+sin(x+2*y)"}; }

/// To show what the edge terms are for.
Study wilson_study(StudySettings settings, MeshSpacing spacing, EdgeTerms edge_terms);

}  // namespace superconv::fem
