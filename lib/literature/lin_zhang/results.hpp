#pragma once

/// The paper's tables and figures for the results folder, with the cases that it leaves out.

#include "literature/papers.hpp"

namespace superconv::lin_zhang {

/// In the order of the folder's README.
std::vector<std::function<ResultPart()>> result_parts();

}  // namespace superconv::lin_zhang
