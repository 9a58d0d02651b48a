#pragma once

/// How much room a piece of our own LaTeX takes in Computer Modern, and how it may be broken. Widths are in
/// em.

#include <string>
#include <string_view>

namespace superconv {

/// From the widths of the letters of cmr10 and cmmi10, rounded up.
double latex_width(std::string_view latex);

/// The same text, with no part that cannot be broken wider than a line of `width`. Long runs of digits and
/// letters get places to break, and wide fractions and roots are written on the line.
std::string breakable(std::string_view latex, double width);

/// At most how many lines it takes as a ragged paragraph.
int latex_lines(std::string_view latex, double width);

}  // namespace superconv
