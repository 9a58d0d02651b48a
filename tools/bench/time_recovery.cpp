/// Prints the CPU seconds that `recover_field` takes on one thread, for the arrays of a mesh file.
/// A second argument is the method. A vector is taken for a displacement.

#include <fmt/format.h>

#include <ctime>

#include "read/mesh/mesh_file.hpp"
#include "superconv/mesh_recovery.hpp"

int main(int count, char** argv) {
  const auto mesh = superconv::read_mesh(argv[1], 1);
  superconv::FieldOptions options{.method = count > 2 ? argv[2] : "auto", .threads = 1};
  const int components = mesh.point_data.at(0).components;
  if (components > 1) options.young = 1.0, options.nu = 0.3;
  const std::clock_t start = std::clock();
  superconv::recover_field({.points = mesh.points.values,
                            .coordinates = 3,
                            .cells = std::span(mesh.connectivity),
                            .values = mesh.point_data.at(0).values,
                            .components = components,
                            .types = mesh.types,
                            .offsets = mesh.offsets},
                           options);
  fmt::print("{}\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
}
