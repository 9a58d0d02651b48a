#include "superconv/study.hpp"

#include "api/entry.hpp"
#include "study/natural.hpp"

namespace superconv {

Study natural_study(const Case& choice, const StudySettings& settings) {
  return api::guarded([&] {
    const api::CheckedCase chosen(choice);
    return fem::natural_study({chosen.space.cell, chosen.space.degree, chosen.equation, chosen.quantity,
                               chosen.elements, chosen.coefficients},
                              settings);
  });
}

}  // namespace superconv
