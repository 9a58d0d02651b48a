#include "superconv/study.hpp"

#include "api/entry.hpp"
#include "study/natural.hpp"
#include "study/studies.hpp"

namespace superconv {

Study natural_study(const Case& choice, const StudySettings& settings) {
  return api::guarded([&] {
    const api::CheckedCase chosen(choice);
    return fem::natural_study({chosen.space.cell, chosen.space.degree, chosen.equation, chosen.quantity,
                               chosen.elements, chosen.coefficients},
                              settings);
  });
}

Study recovery_study(const RecoveryMethod& method, const StudySettings& settings, MeshSpacing spacing) {
  return api::guarded([&] { return fem::recovery_study(method, settings, spacing); });
}

Study union_jack_study(const StudySettings& settings) {
  return api::guarded([&] { return fem::union_jack_study(settings); });
}

Study wilson_study(const StudySettings& settings, MeshSpacing spacing) {
  return api::guarded([&] { return fem::wilson_study(settings, spacing); });
}

}  // namespace superconv
