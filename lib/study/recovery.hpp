#pragma once

/// The study of gradient recovery on tensor grids. docs/studies.md defines its measures.

#include "superconv/study.hpp"

namespace superconv {

Study study_recovery(const RecoveryMethod& method, const StudySettings& given = {},
                     MeshSpacing spacing = MeshSpacing::uniform);

}  // namespace superconv
