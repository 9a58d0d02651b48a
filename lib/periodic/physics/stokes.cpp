#include "periodic/physics.hpp"

namespace superconv {

Physics stokes_flow(const PeriodicCell& cell) {
  std::vector<FieldComponent> components = vector_components(cell);
  const Functional pressure = partial({}, static_cast<int>(components.size()));
  components.push_back({.name = "pressure", .lag = 1, .takes_source = false});

  Quantities list = vector_quantities(cell, "velocity");
  list.add_joint("grad", cell.dimension() * cell.dimension());
  Form form(static_cast<int>(components.size()), {});
  for (const Quantity::Part& entry : list.all.back().parts)
    form.add(entry.weight, entry.functional, entry.functional);
  form.add(-1, divergence(cell.dimension()), pressure);
  form.add(-1, pressure, divergence(cell.dimension()));
  list.add("pressure", pressure);
  list.all.back().lag = 1;

  return {.source_name = "force",
          .components = components,
          .has_multiplier = true,
          .default_quantity = "pressure",
          .form = [form](const Material&) { return form; },
          .quantities = [list](const Material&, const Point&) { return list; }};
}

}  // namespace superconv
