#include "fuzz/mesh_readers.hpp"

#include <algorithm>
#include <cmath>

#include "fuzz/verdicts.hpp"
#include "read/mesh/formats.hpp"
#include "read/mesh/mesh_file.hpp"
#include "report/mesh/writers.hpp"

namespace superconv::testing {
namespace {

using mesh::MeshData;

MeshData parse_with_solution(std::string_view bytes) {
  constexpr std::string_view start = "MeshVersionFormatted";
  const std::size_t second = bytes.find(start, 1);
  if (!bytes.starts_with(start) || second == std::string_view::npos) return parse_mesh(bytes, 1);
  mesh_files::Allowance allowance;
  return mesh_files::parse_medit(bytes.substr(0, second), bytes.substr(second), allowance);
}

bool same_arrays(const std::vector<mesh::DataArray>& given, const std::vector<mesh::DataArray>& again) {
  // The order may change, and strings are numbered anew.
  return given.size() == again.size() && std::ranges::all_of(given, [&](const mesh::DataArray& array) {
           return !array.labels.empty() || std::ranges::any_of(again, [&](const mesh::DataArray& other) {
             return same_numbers(array.values, other.values);
           });
         });
}

}  // namespace

std::string mesh_bytes(const MeshData& mesh, std::string_view format, int threads) {
  using namespace mesh_files;
  std::string bytes;
  const auto write = format == "vtu" ? write_vtu : format == "vtk" ? write_vtk_legacy : write_gmsh;
  write(mesh, threads, [&](std::string_view part) { bytes += part; });
  return bytes;
}

bool same_numbers(const std::vector<double>& a, const std::vector<double>& b) {
  return std::ranges::equal(a, b,
                            [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); });
}

bool exercise_mesh_reader(std::string_view bytes) {
  const auto mesh = unless_refused([&] { return parse_with_solution(bytes); });
  if (!mesh) return false;
  // A few bytes can describe a large grid, which would only slow the search.
  if (mesh->point_count() > 2000) return true;
  for (const std::string_view format : {"vtu", "vtk", "msh"}) {
    const auto written = unless_refused([&] { return mesh_bytes(*mesh, format); });
    require(written || format == "msh", "a mesh that was read cannot be written");
    if (!written) continue;
    const MeshData again = parse_mesh(*written, 1);
    require(same_numbers(again.points.values, mesh->points.values),
            "the points change when written and read");
    require(format == "msh" || (again.cell_count() == mesh->cell_count() &&
                                same_arrays(mesh->point_data, again.point_data) &&
                                same_arrays(mesh->cell_data, again.cell_data)),
            "the arrays change when written and read");
  }
  return true;
}

}  // namespace superconv::testing
