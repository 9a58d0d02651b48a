#pragma once

/// The studies on fixed meshes. superconv/study.hpp describes them, and docs/studies.md defines the measures.

#include "postprocess/wilson.hpp"
#include "superconv/study.hpp"

namespace superconv::fem {

/// Zero on the boundary, and without any symmetry.
inline constexpr const char* bubble_solution = "x*(1-x)*y*(1-y)*exp(x+2*y)";
inline constexpr const char* wave_solution = "exp(x+y/2+x*y)*sin(pi*x)*sin(pi*y)";

/// With constant coefficients Wilson's vertex values are the bilinear ones, and Theorems 1 and 4 are idle.
inline Problem wilson_problem() { return {bubble_solution, "1+x+x*y^2", "", "2+sin(x+2*y)"}; }

Study study_recovery(const RecoveryMethod& method, const StudySettings& given = {},
                     MeshSpacing spacing = MeshSpacing::uniform);

/// `pattern` is the Union Jack cell.
Study study_union_jack(const PeriodicCell& pattern, const StudySettings& given = {});

Study study_wilson(StudySettings settings = {}, MeshSpacing spacing = MeshSpacing::uniform,
                   EdgeTerms edge_terms = EdgeTerms::included);

}  // namespace superconv::fem
