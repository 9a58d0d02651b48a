#pragma once

/// Arrays of doubles, as a file that NumPy or a C compiler takes as it is.

#include "report/table.hpp"

namespace superconv {

struct NamedArray {
  /// Any text. What does not fit an identifier becomes `_`.
  std::string name;
  /// Each must be safe within a comment of one line.
  std::vector<std::string> remarks;
  int width = 1;
  std::vector<std::vector<std::string>> rows;
};

/// `c` and `numpy`.
Formats array_formats();

/// The title, the notes and the remarks become comments.
std::string arrays_code(const std::string& title, const std::vector<std::string>& notes,
                        const std::vector<NamedArray>& arrays, const std::string& format);

}  // namespace superconv
