#pragma once

/// R. Lin and Z. Zhang, "Natural superconvergent points of triangular finite elements" (2004).

#include "literature/papers.hpp"

namespace superconv {

Paper lin_zhang_paper();

namespace lin_zhang {

/// The paper's tables and propositions reach this degree.
constexpr int highest_degree = 8;

inline const std::vector<std::string> patterns{"regular", "chevron", "union-jack", "criss-cross"};

}  // namespace lin_zhang
}  // namespace superconv
