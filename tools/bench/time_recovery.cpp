/// Prints the CPU seconds that `recover_field` takes on one thread, for the arrays of a mesh file.

#include <fmt/format.h>

#include <ctime>

#include "read/mesh/mesh_file.hpp"
#include "superconv/mesh_recovery.hpp"

int main(int, char** argv) {
  const auto mesh = superconv::read_mesh(argv[1], 1);
  const std::clock_t start = std::clock();
  superconv::recover_field({.points = mesh.points.values,
                            .coordinates = 3,
                            .cells = std::span(mesh.connectivity),
                            .values = mesh.point_data.at(0).values,
                            .types = mesh.types,
                            .offsets = mesh.offsets},
                           {.threads = 1});
  fmt::print("{}\n", static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
}
