#pragma once

/// The flags that choose a recovery, which `study`, `samples` and `recover` share.

#include "command.hpp"
#include "postprocess/recovery.hpp"
#include "support/names.hpp"

namespace superconv {

inline Flag samples_flag() {
  return {"samples", "NAME", "Recovery samples: gauss, ultra for odd degrees, or points X1,X2,.. of (-1, 1]",
          "gauss"};
}

inline Flag formula_flag() {
  return {"formula", "NAME", "Recover from the lines through a vertex, or from its four cells", "line",
          formula_names()};
}

inline RecoveryMethod chosen_method(const Arguments& arguments, int degree) {
  return {degree, arguments.text("samples"),
          static_cast<RecoveryFormula>(choose("formula", arguments.text("formula"), formula_names()))};
}

}  // namespace superconv
