#include <fmt/format.h>

#include "periodic/physics.hpp"
#include "superconv/error.hpp"

namespace superconv {
namespace {

/// The physical u_xx and u_yy, and u_xy times both scales.
struct Curvatures {
  explicit Curvatures(const PeriodicCell& cell)
      : xx(added({}, 1 / cell.scale_squared.x, partial({2, 0, 0}))),
        yy(added({}, 1 / cell.scale_squared.y, partial({0, 2, 0}))),
        twist_weight(1 / (cell.scale_squared.x * cell.scale_squared.y)) {}

  Functional xx;
  Functional yy;
  Functional twist = partial({1, 1, 0});
  /// Takes the square of `twist` to that of u_xy.
  Rational twist_weight;
};

Form plate_form(const Curvatures& u, const Rational& nu) {
  if (nu <= -1 || 2 * nu > 1)
    throw InputError(
        fmt::format("--nu {} is out of range. A plate takes -1 < nu <= 1/2, such as 3/10.", to_string(nu)));
  return {
      1,
      {{1 - nu, u.xx}, {1 - nu, u.yy}, {2 * (1 - nu) * u.twist_weight, u.twist}, {nu, added(u.xx, 1, u.yy)}}};
}

/// The moments are those of the stiffness 1, with the sign of the curvatures.
Quantities plate_quantities(const PeriodicCell& cell, const Rational& nu, const Point& direction) {
  const Curvatures u(cell);
  Quantities list;
  list.add_value_and_slopes(cell, direction);
  list.add_partials(cell, 2);
  list.add_joint("hessian", 3);
  list.add_partials(cell, 3);
  list.add("moment-xx", added(u.xx, nu, u.yy));
  list.add("moment-yy", added(u.yy, nu, u.xx));
  list.add("moment-xy", added({}, 1 - nu, u.twist), u.twist_weight);
  list.add_joint("moment", 3);
  return list;
}

}  // namespace

Physics plate_bending(const PeriodicCell& cell) {
  return {.source_name = "load",
          .takes_nu = true,
          .usual_material = {.nu = 0},
          .default_quantity = "dxx",
          .form = [cell](const Material& material) { return plate_form(Curvatures(cell), material.nu); },
          .quantities =
              [cell](const Material& material, const Point& direction) {
                return plate_quantities(cell, material.nu, direction);
              }};
}

}  // namespace superconv
