#pragma once

/// Keeps users' text as text in each output format.

#include <string>
#include <string_view>

namespace superconv {

std::size_t letter_count(std::string_view text);

/// For text mode in plain LaTeX. The mathematical signs that this program writes become commands.
std::string latex_escaped(std::string_view text);
std::string xml_escaped(std::string_view text);
std::string markdown_escaped(std::string_view text);

/// Safe inside a one-line comment of C, Python, Maple, MATLAB and TeX.
std::string comment_escaped(std::string_view text);

/// With a leading apostrophe if a spreadsheet would take the text for a formula.
std::string formula_guarded(std::string_view text);

}  // namespace superconv
