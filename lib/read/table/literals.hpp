#pragma once

/// Matrices pasted from the source or the prompt of NumPy, MATLAB, Julia, Fortran, C and Mathematica.

#include <optional>
#include <string_view>

#include "read/table/markup.hpp"

namespace superconv {

struct MatrixLiteral {
  /// With spaces between the numbers, and lines counted from 0.
  std::vector<PlainLine> rows;
  /// To the end of its last line.
  std::size_t length = 0;
};

/// The matrix that begins on the first line of `text`, if one does. A Fortran array is cut along the extent
/// that equals `width`.
std::optional<MatrixLiteral> matrix_literal(std::string_view text, int width);

/// `e-03` for the line `1.0e-03 *`, which MATLAB prints above a matrix as a factor of all its numbers.
std::optional<std::string> common_exponent(std::string_view line);

std::string with_exponent(std::string_view row, const std::string& exponent);

}  // namespace superconv
