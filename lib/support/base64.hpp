#pragma once

/// Base64 as in RFC 4648, without line breaks.

#include <string>
#include <string_view>

namespace superconv {

void append_base64(std::string_view bytes, std::string& text);

/// Empty if the text is not base64.
std::string base64_decoded(std::string_view text);

}  // namespace superconv
