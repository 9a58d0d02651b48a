#pragma once

#include <string>
#include <vector>

namespace superconv {

/// Where the weights of a stencil come from. The first three are the recoveries.
enum class StencilMethod { average, spr, ppr, element, design };

inline std::vector<std::string> recovery_names() { return {"average", "spr", "ppr"}; }
inline std::vector<std::string> stencil_method_names() {
  return {"average", "spr", "ppr", "element", "design"};
}

inline std::string to_string(StencilMethod method) {
  return stencil_method_names()[static_cast<int>(method)];
}
inline bool is_recovery(StencilMethod method) { return method < StencilMethod::element; }

}  // namespace superconv
