#pragma once

/// The form of `recover` that takes a mesh file. It shares flags with `estimate` and `locate`.

#include "command.hpp"

namespace superconv {

/// Those that a table does not take.
Flags mesh_recovery_flags();

/// `--coefficients` and `--shapes`.
Flags zone_flags();
/// Zero unless it is given.
int shapes(const Arguments& arguments);

/// An empty option of the library means its default, which an empty flag must not.
void check_none_is_empty(const Arguments& arguments);

/// A mesh's writer is chosen by the extension. `stem` is that of the name that the message suggests.
void check_mesh_extension(const std::string& path, const std::string& format, const char* stem);

ExitCode recover_mesh(const Arguments& arguments);

}  // namespace superconv
