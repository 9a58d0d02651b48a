#pragma once

/// Periodic splines as a local space.

#include "periodic/local_space.hpp"

namespace superconv {

/// Gives each element the B-splines that do not vanish on it. All are shared.
void add_splines(const Discretisation& space, LocalSpace& local);

}  // namespace superconv
