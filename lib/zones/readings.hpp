#pragma once

/// The quantities of `locate`, which are in the mesh's coordinates, as probes of each zone's ideal cell.

#include "zones/zone_cases.hpp"

namespace superconv::zones {

/// `sides`, `value`, `dx`, `dy`, `dz`, `grad` and `along`.
const std::vector<std::string>& mesh_quantity_names();

struct MeshQuantity {
  enum Kind { sides, value, dx, dy, dz, grad, along };

  Kind kind = sides;
  /// For `along`: in space, of unit length, and the angle by which its typed digits leave it in doubt.
  Vector3 direction{};
  double doubt = 0;
};

/// One number that is read at each point of a probe.
struct Reading {
  /// Places in the list of quantities, and in that of the zone's probes.
  int quantity = 0;
  int probe = 0;
  /// Along the mesh's own axes, and of unit length. Zero for the value.
  Vector3 direction{};
  /// The angle by which the rounding of the mesh leaves it in doubt.
  double doubt = 0;
};

struct ZoneReadings {
  std::vector<ZoneProbe> probes;
  std::vector<Reading> readings;
};

/// Throws InputError for a direction that leaves the plane of the mesh.
void check_directions(const mesh::Solution& solution, const std::vector<MeshQuantity>& quantities);

/// A direction that is within its doubt of a side becomes that side.
ZoneReadings readings_of(const ZoneMap& map, int zone, const std::vector<MeshQuantity>& quantities);

}  // namespace superconv::zones
