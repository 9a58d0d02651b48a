#pragma once

/// Telling the formats of mesh files apart, and what to do with those that are not read.

#include <filesystem>
#include <optional>
#include <string_view>

namespace superconv::mesh_files {

enum class FileKind { unknown, xml, vtk_legacy, gmsh, medit, frd, netcdf, hdf5 };

/// By the first bytes, after any byte-order mark.
FileKind kind_of(std::string_view bytes);

/// `extensions` are separated by spaces.
bool has_extension(const std::filesystem::path& path, std::string_view extensions);

/// Whether the extension is that of a format that is read.
bool has_read_extension(const std::filesystem::path& path);

/// If the extension is that of a format that is not read: the way to a file that is.
std::optional<std::string_view> conversion_advice(const std::filesystem::path& path);

/// Throws InputError for bytes of the unknown kind.
[[noreturn]] void refuse_unknown_content(std::string_view bytes);

}  // namespace superconv::mesh_files
