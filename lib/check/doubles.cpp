#include "check/doubles.hpp"

#include <cmath>

namespace superconv {
namespace {

/// Whether the number is a print of this double, to its last place.
bool prints(const GivenNumber& number, double value) {
  return !number.exact && std::isfinite(value) && to_double(number.typed.value) == value &&
         cln::abs(number.typed.value - from_double(value)) <= power(10, -number.places);
}

}  // namespace

Tolerance double_spacing(const TableEntry& entry) {
  Tolerance tolerance = last_place(entry);
  for (const int axis : entry.given_axes()) {
    const double value = to_double(entry.at.at(axis)->typed.value);
    if (!std::isnormal(value) || !prints(*entry.at.at(axis), value)) continue;
    const Rational half = power(2, std::ilogb(value) - 53);
    if (half > tolerance.at(axis)) tolerance.at(axis) = tolerance.at(axis) + half;
  }
  return tolerance;
}

bool right_as_doubles(const TableEntry& entry, const TruePoint& point) {
  Tolerance tolerance = last_place(entry);
  for (const int axis : entry.given_axes()) {
    const GivenNumber& number = *entry.at.at(axis);
    if (prints(number, point.rough.at(axis)))
      tolerance.at(axis) = tolerance.at(axis) + cln::abs(number.typed.value);
  }
  return point.within(entry, tolerance);
}

}  // namespace superconv
