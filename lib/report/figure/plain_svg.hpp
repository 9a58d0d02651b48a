#pragma once

#include "report/figure/drawing.hpp"

namespace superconv {

/// SVG for files under version control. Cairo turns letters into outlines, so its bytes change with its
/// release and with the fonts. Here labels stay text, and the bytes depend on the drawing alone.
std::string plain_svg(const Drawing& drawing);

}  // namespace superconv
