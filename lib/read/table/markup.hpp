#pragma once

#include <string>
#include <vector>

namespace superconv {

struct PlainLine {
  int number = 0;
  std::string text;
  /// The text is then what follows the comment mark.
  bool comment = false;
  /// Whether the markup shows that it is no part of a table.
  bool prose = false;
};

/// The lines of a table that are not blank, without what dresses it up: LaTeX commands, rules, brackets
/// around pairs, remarks at the end of a row, and typographic signs and spaces. Each row of LaTeX or of a
/// pasted matrix becomes one line, and so does each pair of a list of them. Rows should have `width` numbers.
std::vector<PlainLine> plain_lines(const std::string& text, int width);

}  // namespace superconv
