#pragma once

/// Writes a mesh as .vtu, .vtk or .msh. docs/mesh-files.md says what each keeps.

#include <string>
#include <vector>

#include "mesh/mesh_data.hpp"

namespace superconv {

/// Whether `write_mesh` knows the extension.
bool is_mesh_output(const std::string& path);

/// Throws InputError if `path` is one of `inputs`, under any name.
void check_not_an_input(const std::string& path, const std::vector<std::string>& inputs);

/// Throws InputError unless the file has such an extension, can be written, and is none of `inputs`. Call it
/// before long work.
void check_mesh_output(const std::string& path, const std::vector<std::string>& inputs);

/// Writes the file whole or not at all, with the same bytes for any number of threads. Returns notes on what
/// the format cannot hold. Throws as `check_mesh_output` does for `mesh.files`, and Unfinished if writing
/// fails.
std::vector<std::string> write_mesh(const std::string& path, const mesh::MeshData& mesh, int threads);

}  // namespace superconv
