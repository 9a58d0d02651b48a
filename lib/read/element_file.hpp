#pragma once

/// Element files (TOML, see docs/own-element.md): a user's scalar element in the plane.

#include "element/family.hpp"

namespace superconv {

/// A family of one degree. `source` names the text in messages, and its stem names an element that has no
/// `name`. Whether it is unisolvent and passes the patch test depends on the cell, and is left to
/// `discretise`.
ElementFamily parse_element(std::string_view bytes, const std::string& source);

/// A file that `parse_element` reads as the element of that degree on the first shape of the family, which
/// must be of the plane.
std::string element_file_text(const ElementFamily& family, int degree);

}  // namespace superconv
