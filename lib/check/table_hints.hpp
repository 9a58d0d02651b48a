#pragma once

/// Explains a table that fits badly by finding a nearby case that it fits.

#include "check/table_check.hpp"

namespace superconv {

/// A sentence such as "The table would fit with --frame unit.", or nothing. It tries the other frames, and
/// with each the other quantities and elements, the other equation, the neighbouring degrees, a spline's
/// other continuities, and the coordinates in another order. `zeros` are those of the case's own elements.
std::string fitting_hint(const TableCase& table, const Superconvergence& solved,
                         const std::vector<ZeroSet>& zeros, Frame frame);

}  // namespace superconv
