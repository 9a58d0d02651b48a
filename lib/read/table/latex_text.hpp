#pragma once

#include <string>
#include <string_view>

namespace superconv {

/// What a piece of LaTeX shows, as plain text: `\frac{\sqrt3}{3}` is `(√3/3)`. Only commands that are known
/// to show nothing, or to change only the look, leave no trace. Any other stays as it is, so that a number
/// which holds one is refused.
std::string latex_as_text(std::string_view latex);

}  // namespace superconv
