#include "superconv/locate.hpp"

#include "api/entry.hpp"
#include "api/locate_job.hpp"

namespace superconv {

LocatedPoints locate_points(const MeshArrays& mesh, const LocateOptions& options) {
  return api::unlocked([&] { return api::locate_in_arrays(mesh, options); });
}

LocatedPoints locate_points(const std::string& path, const LocateOptions& options) {
  return api::unlocked(
      [&] { return std::move(api::LocatedFile(path, options, api::PointDetail::points, "").located); });
}

}  // namespace superconv
