#pragma once

#include "periodic/discretisation.hpp"

namespace superconv {

/// For a Stokes pair. Throws InputError if a pressure other than a constant acts on no velocity. It tries the
/// periods of the cell, and for a user's pair also two and three times those.
void check_pressures(const Discretisation& scheme);

}  // namespace superconv
