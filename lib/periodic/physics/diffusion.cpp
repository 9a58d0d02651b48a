#include "periodic/physics.hpp"

namespace superconv {
namespace {

/// The real and imaginary parts of (x + τy)ⁿ, where τ solves the operator's characteristic equation and
/// is i for the Laplacian. The imaginary part is divided by Im τ, which keeps it rational.
std::vector<LeadingTerm> complex_power(const Tensor& a, int degree) {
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

/// For the v of one element: −{A∇u}·n v − ½ A∇v·n [u] + penalty/size × [u] v.
Form penalty_terms(const Tensor& a, const Rational& penalty, const Side& side) {
  const Point conormal{dot(a.row(Axis::x), side.normal), dot(a.row(Axis::y), side.normal)};
  const Functional jump = added(partial({}), -1, partial({}, 1));
  // On the boundary the element bears both halves, and so it needs twice the penalty.
  const Rational share = side.on_boundary ? 1 : ratio(1, 2);
  Form terms(2, {});
  terms.add(-share, partial({}), slope(conormal));
  terms.add(share - 1, partial({}), slope(conormal, 1));
  terms.add(-share, slope(conormal), jump);
  terms.add(2 * share * penalty * side.measure_over_size, partial({}), jump);
  return terms;
}

/// The unknowns are the flux σ = A∇u, and then u.
Form mixed_form(const Tensor& a) {
  const Rational determinant = a.xx * a.yy - a.xy * a.xy;
  Form form(3, {{a.yy / determinant, partial({}, 0)}, {a.xx / determinant, partial({}, 1)}});
  for (int c = 0; c < 2; ++c) form.add(-a.xy / determinant, partial({}, c), partial({}, 1 - c));
  form.add(1, divergence(2), partial({}, 2));
  form.add(1, partial({}, 2), divergence(2));
  return form;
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
  Physics physics{.takes_tensor = cell.dimension() > 1, .form = form, .quantities = quantities};
  if (cell.dimension() == 2) {
    physics.named_solutions = [](const Form& own, const Material&, int degree) {
      return complex_power(own.tensor(), degree);
    };
  }
  return physics;
}

std::optional<Rational> cell_penalty(const PeriodicCell& cell, const Material& material) {
  Rational root;
  if (!material.penalty || !cln::sqrtp(material.penalty->m * penalty_scale_squared(cell), &root))
    return std::nullopt;
  return material.penalty->a * root;
}

Physics penalised_diffusion(const PeriodicCell& cell) {
  Physics physics = diffusion(cell);
  physics.takes_penalty = true;
  physics.form = [cell, inside = physics.form](const Material& material) {
    Form form = inside(material);
    form.on_sides = [a = form.tensor(), penalty = cell_penalty(cell, material).value_or(0)](
                        const Side& side) { return penalty_terms(a, penalty, side); };
    return form;
  };
  return physics;
}

Physics mixed_diffusion(const PeriodicCell& cell) {
  const std::vector<FieldComponent> components{
      {"flux-x", cell.scale_squared.x, 1, false}, {"flux-y", cell.scale_squared.y, 1, false}, {"value"}};
  Quantities list;
  for (int c = 0; c < 2; ++c) list.add(components[c].name, partial({}, c), components[c].scale_squared);
  list.add_joint("flux", 2);
  list.add("div", divergence(2));
  for (Quantity& of_flux : list.all) of_flux.lag = 1;
  list.add("value", partial({}, 2));
  const auto tensor = [cell](const Material& material) { return cell_tensor(cell, material.tensor); };
  return {
      .components = components,
      .has_multiplier = true,
      .takes_tensor = true,
      .default_quantity = "flux-x",
      .form = [tensor](const Material& material) { return mixed_form(tensor(material)); },
      .quantities = [list](const Material&, const Point&) { return list; },
      .named_solutions = [tensor](const Form&, const Material& material,
                                  int degree) { return complex_power(tensor(material), degree); },
      .flux_of =
          [tensor](const Material& material) {
            return std::vector{slope(tensor(material).row(Axis::x)), slope(tensor(material).row(Axis::y))};
          }};
}

Physics beam_bending(const PeriodicCell& cell) {
  return {.form =
              [](const Material&) {
                return Form(1, {{1, partial({2, 0, 0})}});
              },
          .quantities = [cell](const Material&, const Point&) { return line_quantities(cell); }};
}

}  // namespace superconv
