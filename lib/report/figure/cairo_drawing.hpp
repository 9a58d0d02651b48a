#pragma once

#include "report/figure/drawing.hpp"

namespace superconv {

/// SVG, PDF or PNG (300 dots an inch). The same drawing gives the same bytes.
std::string render_with_cairo(const Drawing& drawing, DrawingFormat format);

}  // namespace superconv
