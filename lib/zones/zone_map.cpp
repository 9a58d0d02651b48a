#include "zones/zone_map.hpp"

#include <limits>

namespace superconv::zones {

ZoneMap::ZoneMap(const mesh::Solution& mesh, std::vector<IdealCell> built_in, int threads)
    : solution(mesh),
      tolerance(solution),
      found(find_zones(solution, tolerance, threads)),
      cells(std::move(built_in)),
      frames(identify(found.all, solution.types, cells)) {
  for (const ZoneFrame& frame : frames) to_lattice_.push_back(frame.periods.inverse());
  for (const IdealCell& cell : cells) {
    const RealMap to_lattice = cell.pattern.periods.inverse();
    elements_.emplace_back();
    centres_.emplace_back();
    for (int element = 0; element < cell.pattern.element_count(); ++element) {
      Corners& corners = elements_.back().emplace_back(cell.pattern.corners(element));
      for (int k = 0; k < corners.count; ++k) corners.at[k] = to_lattice(corners.at[k]);
      centres_.back().push_back(corners.centre());
    }
  }
}

ShiftedItem ZoneMap::copy_at(int zone, const Corners& corners) const {
  const Vector3 centre = in_lattice(zone, corners.centre());
  const std::vector<Vector3>& centres = centres_[frames[zone].cell];
  ShiftedItem best;
  double least = std::numeric_limits<double>::infinity();
  for (int element = 0; element < centres.size(); ++element) {
    const Vector3 step = centre - centres[element];
    const Shift shift = nearest_shift(step);
    if (const double distance = max_norm(step - as_vector(shift)); distance < least) {
      least = distance;
      best = {element, shift};
    }
  }
  return best;
}

std::array<std::uint8_t, 8> ZoneMap::corner_order(int zone, const Corners& corners,
                                                  const ShiftedItem& copy) const {
  const Corners& ideal = elements_[frames[zone].cell][copy.index];
  std::array<std::uint8_t, 8> order{};
  for (int k = 0; k < corners.count; ++k)
    order[k] =
        static_cast<std::uint8_t>(ideal.nearest(in_lattice(zone, corners.at[k]) - as_vector(copy.shift)));
  return order;
}

Corners ZoneMap::lattice_corners(int zone, int element, const std::array<std::uint8_t, 8>& order) const {
  const Corners& ideal = elements_[frames[zone].cell][element];
  Corners ordered = ideal;
  for (int k = 0; k < ideal.count; ++k) ordered.at[k] = ideal.at[order[k]];
  return ordered;
}

}  // namespace superconv::zones
