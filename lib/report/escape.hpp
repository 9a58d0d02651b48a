#pragma once

/// Keeps users' text as text in each output format.

#include <string>
#include <string_view>

namespace superconv {

std::size_t letter_count(std::string_view text);

/// Valid UTF-8 on one line, whatever the bytes were. The escaped forms below are that too.
std::string printable(std::string_view text);

/// For text mode in plain LaTeX. Greek letters and mathematical signs become commands.
std::string latex_escaped(std::string_view text);
std::string xml_escaped(std::string_view text);
std::string markdown_escaped(std::string_view text);

/// Safe inside a one-line comment of C, Python, Maple, MATLAB and TeX.
std::string comment_escaped(std::string_view text);

/// With a leading apostrophe if a spreadsheet would take the text for a formula.
std::string formula_guarded(std::string_view text);

}  // namespace superconv
