#pragma once

/// The help, the man page and the bash completion, made from the commands' own descriptions.

#include <string>

#include "command.hpp"

namespace superconv {

std::string program_help();
std::string command_help(const Command& command);
std::string man_page();
std::string bash_completion();

}  // namespace superconv
