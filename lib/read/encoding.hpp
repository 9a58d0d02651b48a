#pragma once

#include <string>
#include <string_view>

namespace superconv {

/// Text as UTF-8 with LF line ends and no byte-order mark. Reads UTF-8, UTF-16 and UTF-32, and takes anything
/// else for Windows-1252, which agrees with the other code pages on everything that makes up a number.
/// Throws InputError for a spreadsheet or other binary file.
std::string decoded_text(std::string_view bytes);

/// A name as one line of UTF-8, without U+FFFE and U+FFFF, which XML forbids. If it is not UTF-8, it is taken
/// for Windows-1252.
std::string decoded_name(std::string_view bytes);

/// Whether `decoded_text` has to guess the code page.
bool is_in_code_page(std::string_view bytes);

}  // namespace superconv
