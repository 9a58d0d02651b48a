#pragma once

#include "superconv/points.hpp"

namespace superconv {

/// The table for people: case columns that never change move to the title.
Table for_reading(const PointSets& points);

}  // namespace superconv
