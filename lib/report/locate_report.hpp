#pragma once

/// What `locate` prints.

#include "superconv/locate.hpp"
#include "support/file.hpp"

namespace superconv {

/// As `render` does, but part by part where the format allows, for millions of points.
void write_located(const LocatedPoints& located, const std::string& format, int threads,
                   const ByteSink& sink);

}  // namespace superconv
