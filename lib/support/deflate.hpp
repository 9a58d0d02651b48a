#pragma once

#include <string>
#include <string_view>

namespace superconv {

/// A stream of zlib, which unlike LZ4 every reader of VTK files and every browser knows. Level 0 only stores.
std::string deflated(std::string_view bytes, int level);

}  // namespace superconv
