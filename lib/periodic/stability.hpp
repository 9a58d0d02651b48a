#pragma once

/// Schemes that are not stable have no points worth printing, though their periodic problem may be solvable.

#include "periodic/discretisation.hpp"

namespace superconv {

/// For the interior penalty method, in floating point: above this physical penalty, each element's own terms
/// are positive. So the scheme is stable on any mesh of these elements.
double sufficient_penalty(const Discretisation& scheme);

/// Throws InputError if there is no penalty, or if some wave on the mesh has no positive energy. Returns a
/// remark if the penalty is not sufficient and no such wave was found.
std::string check_penalty(const Discretisation& scheme);

/// For a Stokes pair. Throws InputError if a pressure other than a constant acts on no velocity. It tries the
/// periods of the cell, and for a user's pair also two and three times those.
void check_pressures(const Discretisation& scheme);

}  // namespace superconv
