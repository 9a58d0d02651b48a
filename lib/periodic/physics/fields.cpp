#include <fmt/format.h>

#include "periodic/physics.hpp"

namespace superconv {

std::vector<int> Physics::lags() const {
  std::vector<int> all;
  for (const FieldComponent& component : components) all.push_back(component.lag);
  return all;
}

std::vector<FieldComponent> vector_components(const PeriodicCell& cell) {
  std::vector<FieldComponent> components(cell.dimension());
  for (int a = 0; a < cell.dimension(); ++a)
    components[a] = {std::string{'u', "xyz"[a]}, cell.scale_squared[axes[a]]};
  return components;
}

Quantities vector_quantities(const PeriodicCell& cell, const std::string& joint_name) {
  const std::vector<FieldComponent> u = vector_components(cell);
  Quantities list;
  for (int a = 0; a < u.size(); ++a) list.add(u[a].name, partial({}, a), u[a].scale_squared);
  list.add_joint(joint_name, cell.dimension());
  for (int a = 0; a < u.size(); ++a) {
    for (int b = 0; b < u.size(); ++b) {
      list.add(fmt::format("d{}-d{}", u[a].name, "xyz"[b]), slope(unit_vector(axes[b]), a),
               u[a].scale_squared / u[b].scale_squared);
    }
  }
  return list;
}

}  // namespace superconv
