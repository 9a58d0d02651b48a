#pragma once

#include <string>
#include <string_view>

namespace superconv::testing {

/// Feeds the bytes to the `table`, `cell`, `element` or `expression` reader, and returns whether it took
/// them. A refusal is no fault. Throws anything else that the reader throws, and std::logic_error if what was
/// read does not survive being written and read again.
bool exercise_reader(const std::string& reader, std::string_view bytes);

}  // namespace superconv::testing
