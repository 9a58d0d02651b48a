#pragma once

/// Whether a penalty makes the interior penalty method stable. If not, it has no points worth printing,
/// though its periodic problem may be solvable.

#include "periodic/discretisation.hpp"

namespace superconv {

/// In floating point: above this physical penalty, each element's own terms are positive. So the scheme is
/// stable on any mesh of these elements, if sides on its boundary have twice the penalty.
double sufficient_penalty(const Discretisation& scheme);

/// Throws InputError if the penalty is missing or irrational in the cell, or if some wave on the mesh has no
/// positive energy. Returns a remark if the penalty is not sufficient and no such wave was found.
std::string check_penalty(const Discretisation& scheme);

}  // namespace superconv
