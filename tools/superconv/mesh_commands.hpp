#pragma once

/// The form of `recover` that takes a mesh file. It shares its flags with `estimate`.

#include "command.hpp"

namespace superconv {

/// Those that a table does not take.
Flags mesh_recovery_flags();

ExitCode recover_mesh(const Arguments& arguments);

}  // namespace superconv
