#pragma once

/// The flags that choose a case, which most subcommands share.

#include "command.hpp"
#include "superconv/stencils.hpp"

namespace superconv {

/// `--pattern` and `--cell`.
Flags cell_flags();

Flag family_flag();

/// Those of the cell, with `--family`, `--degree`, `--equation` and `--coefficients`. `degree` is the
/// default, if any.
Flags scheme_flags(const std::string& degree = "");

/// `--penalty` and `--wind`.
Flags side_term_flags();

/// `--quantity` and `--direction`.
Flags quantity_flags();

Flag element_flag(const std::string& fallback = "T1");

Flag frame_flag();

/// Those of a cell, with `--degree`, `--equation` and `--coefficients`, for Lagrange elements in the plane.
Flags expansion_flags();

/// `--method`, `--at`, `--rings` and `--order`.
Flags stencil_flags();
StencilChoice chosen_stencil(const Arguments& arguments);

enum class MeshNeed { required, optional };

/// From whichever of these flags the command has. Without `--degree` its degree is 0.
Case chosen_case(const Arguments& arguments, MeshNeed need = MeshNeed::required);

}  // namespace superconv
