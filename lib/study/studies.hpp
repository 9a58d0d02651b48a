#pragma once

/// The studies on tensor meshes and on the Union Jack mesh. docs/studies.md defines their measures.

#include "superconv/study.hpp"

namespace superconv::fem {

enum class EdgeTerms;

/// x(1 − x) y(1 − y) e^{x+2y}: zero on the boundary, and without any symmetry.
inline constexpr const char* bubble_solution = "x*(1-x)*y*(1-y)*exp(x+2*y)";

Study recovery_study(const RecoveryMethod& method, StudySettings settings, MeshSpacing spacing);

Study union_jack_study(StudySettings settings);

Study wilson_study(const StudySettings& settings, MeshSpacing spacing);
/// To show what the edge terms are for.
Study wilson_study(StudySettings settings, MeshSpacing spacing, EdgeTerms edge_terms);

}  // namespace superconv::fem
