#pragma once

/// `locate` on one mesh, from the options to the result.

#include "mesh/solution.hpp"
#include "superconv/locate.hpp"

namespace superconv::api {

/// A summary needs only the number of the points.
enum class PointDetail { counts, points };

LocatedPoints locate_in_arrays(const MeshArrays& arrays, const LocateOptions& options);

struct LocatedFile {
  /// `output`, which may be empty, is refused if it is one of the files read.
  LocatedFile(const std::string& path, const LocateOptions& options, PointDetail detail,
              const std::string& output);

  /// Writes the mesh with the cell array `zone`.
  void save_zones(const std::string& path);

  int threads;
  mesh::MeshData data;
  LocatedPoints located;
};

}  // namespace superconv::api
