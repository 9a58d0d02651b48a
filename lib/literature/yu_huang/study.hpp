#pragma once

/// The study of linear elements on the Union Jack mesh. docs/studies.md defines its measures.

#include "cell/cell.hpp"
#include "study/series.hpp"

namespace superconv {

/// `pattern` is the Union Jack cell.
Study study_union_jack(const PeriodicCell& pattern, const StudySettings& given = {});

}  // namespace superconv
