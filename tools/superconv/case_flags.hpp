#pragma once

/// The flags that choose a case, which `points`, `basis`, `contours`, `verify` and `study` share.

#include "command.hpp"
#include "superconv/case.hpp"

namespace superconv {

/// `--pattern` and `--cell`.
Flags cell_flags();

Flag family_flag();

/// Those of the cell, with `--family`, `--degree`, `--equation` and `--coefficients`. `degree` is the
/// default, if any.
Flags scheme_flags(const std::string& degree = "");

/// `--quantity` and `--direction`.
Flags quantity_flags();

Flag element_flag(const std::string& fallback = "T1");

Flag frame_flag();

enum class MeshNeed { required, optional };

/// From whichever of these flags the command has. Without `--degree` its degree is 0.
Case chosen_case(const Arguments& arguments, MeshNeed need = MeshNeed::required);

}  // namespace superconv
