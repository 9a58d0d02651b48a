#include "superconv/study.hpp"

#include "api/entry.hpp"
#include "postprocess/nodal_grid.hpp"
#include "read/cell_file.hpp"
#include "study/natural.hpp"
#include "study/studies.hpp"

namespace superconv {

Study natural_study(const Case& choice, const StudySettings& settings) {
  return api::guarded([&] {
    const api::CheckedCase chosen(choice);
    return fem::study_natural({chosen.space.cell, chosen.space.degree, chosen.equation, chosen.quantity,
                               chosen.elements, chosen.coefficients},
                              settings);
  });
}

Study recovery_study(const RecoveryMethod& method, const StudySettings& settings, MeshSpacing spacing) {
  return api::guarded([&] { return fem::study_recovery(method, settings, spacing); });
}

Study union_jack_study(const StudySettings& settings) {
  return api::guarded([&] { return fem::study_union_jack(builtin_pattern("union-jack"), settings); });
}

Study wilson_study(const StudySettings& settings, MeshSpacing spacing) {
  return api::guarded([&] { return fem::study_wilson(settings, spacing); });
}

Recovery recover_gradient(const std::vector<NodalValue>& nodes, const RecoveryMethod& method) {
  return api::guarded([&] { return fem::recover_from_nodes(nodes, method); });
}

}  // namespace superconv
