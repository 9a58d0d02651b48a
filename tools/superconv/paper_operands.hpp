#pragma once

/// The names of papers after `verify` and `tables`.

#include "command.hpp"
#include "literature/papers.hpp"

namespace superconv {

Operands paper_operands();

/// Those named, each once; or all of them.
std::vector<Paper> chosen_papers(const Arguments& arguments);

}  // namespace superconv
