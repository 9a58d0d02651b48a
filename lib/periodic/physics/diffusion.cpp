#include "periodic/physics.hpp"

namespace superconv {
namespace {

/// The real and imaginary parts of (x + τy)ⁿ, where τ solves the operator's characteristic equation and
/// is i for the Laplacian. The imaginary part is divided by Im τ, which keeps it rational.
std::vector<LeadingTerm> complex_power(const Form& form, int degree) {
  const Tensor a = form.tensor();
  const Multivariate y = Multivariate::variable(Axis::y);
  const Multivariate real_part = Multivariate::variable(Axis::x) - y * Rational(a.xy / a.yy);
  const Rational imaginary_squared = (a.xx * a.yy - a.xy * a.xy) / (a.yy * a.yy);
  Multivariate re = 1;
  Multivariate im;
  for (int k = 0; k < degree; ++k) {
    const Multivariate next_re = re * real_part - im * y * imaginary_squared;
    im = im * real_part + re * y;
    re = next_re;
  }
  return {{"Re", {re}}, {"Im", {im}}};
}

Quantities line_quantities(const PeriodicCell& cell) {
  Quantities list;
  for (int order = 0; order <= 4; ++order) list.add_partials(cell, order);
  return list;
}

}  // namespace

Physics diffusion(const PeriodicCell& cell) {
  const auto form = [cell](const Material& material) {
    return Form(cell_tensor(cell, material.tensor), cell.dimension());
  };
  const auto quantities = [cell](const Material&, const Point& direction) {
    if (cell.dimension() == 1) return line_quantities(cell);
    Quantities list;
    list.add_value_and_slopes(cell, direction);
    return list;
  };
  return {.takes_tensor = cell.dimension() > 1,
          .form = form,
          .quantities = quantities,
          .named_solutions = cell.dimension() == 2 ? complex_power : nullptr};
}

Physics beam_bending(const PeriodicCell& cell) {
  return {.form =
              [](const Material&) {
                return Form(1, {{1, partial({2, 0, 0})}});
              },
          .quantities = [cell](const Material&, const Point&) { return line_quantities(cell); }};
}

}  // namespace superconv
