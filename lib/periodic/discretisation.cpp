#include "periodic/discretisation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "exact/matrix.hpp"
#include "periodic/local_space.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

std::vector<LeadingTerm> monomial_terms(const Discretisation& scheme) {
  const int components = scheme.form.components;
  std::vector<LeadingTerm> terms;
  for (const Powers& powers : monomials_of_degree(scheme.degree + 1, scheme.cell.dimension())) {
    for (int k = 0; k < components; ++k) {
      Field field(components);
      field[k] = Multivariate::monomial(powers);
      terms.push_back({to_string(field), field});
    }
  }
  return terms;
}

/// The real and imaginary parts of (x + τy)^{n+1}, where τ solves the operator's characteristic equation and
/// is i for the Laplacian. The imaginary part is divided by Im τ, which keeps it rational.
std::vector<LeadingTerm> complex_power(const Tensor& a, int degree) {
  const Multivariate y = Multivariate::variable(Axis::y);
  const Multivariate real_part = Multivariate::variable(Axis::x) - y * Rational(a.xy / a.yy);
  const Rational imaginary_squared = (a.xx * a.yy - a.xy * a.xy) / (a.yy * a.yy);
  Multivariate re = 1;
  Multivariate im;
  for (int k = 0; k <= degree; ++k) {
    const Multivariate next_re = re * real_part - im * y * imaginary_squared;
    im = im * real_part + re * y;
    re = next_re;
  }
  return {{"Re", {re}}, {"Im", {im}}};
}

/// Each is named by its Cauchy data: its one term of degree below 2 in the last variable.
std::vector<LeadingTerm> sourceless_terms(const Discretisation& scheme) {
  std::vector<LeadingTerm> monomials = monomial_terms(scheme);
  // `kernel` takes its free unknowns from the end.
  std::ranges::stable_sort(monomials, std::greater(), [&](const LeadingTerm& term) {
    int power = 1;
    for (const Multivariate& p : term.field)
      power = std::max(power, p.degree_in(axes[scheme.cell.dimension() - 1]));
    return power;
  });
  std::map<Derivative, std::vector<Rational>> equations;
  for (int k = 0; k < monomials.size(); ++k) {
    const Field source = scheme.form.source(monomials[k].field);
    for (int component = 0; component < source.size(); ++component) {
      for (const auto& [powers, c] : source[component].terms()) {
        equations.try_emplace({component, powers}, monomials.size()).first->second[k] = c;
      }
    }
  }
  std::vector<std::vector<Rational>> rows;
  for (const auto& equation : equations) rows.push_back(equation.second);
  const IntegerMatrix basis = kernel(RationalMatrix::from_rows(rows).numerators);
  std::vector<LeadingTerm> terms;
  for (int j = 0; j < basis.columns(); ++j) {
    const int free = basis.rows() - basis.columns() + j;
    LeadingTerm term = monomials[free];
    for (int k = 0; k < basis.rows() - basis.columns(); ++k) {
      const Rational factor = to_rational(basis(k, j)) / to_rational(basis(free, j));
      for (int c = 0; c < term.field.size(); ++c)
        term.field[c] = term.field[c] + monomials[k].field[c] * factor;
    }
    if (term.field != monomials[free].field) term.name += "+...";
    terms.push_back(std::move(term));
  }
  return terms;
}

int spline_continuity(int degree, const Form& form, std::optional<int> given) {
  const int least = form.order() - 1;
  if (degree <= least) throw InputError("a beam needs a continuous slope. Use --degree 2 or more.");
  if (given && (*given < least || *given >= degree)) {
    throw InputError(
        fmt::format("--continuity {} does not fit degree {} and this equation. Choose from {} to {}.", *given,
                    degree, least, degree - 1));
  }
  return given.value_or(degree - 1);
}

}  // namespace

Discretisation discretise(const PeriodicCell& cell, int degree, Equation equation, const Material& material,
                          std::optional<int> continuity) {
  Discretisation scheme{cell, degree, form_of(equation, cell, material), 0, material};
  if (cell.family == Family::spline) {
    scheme.continuity = spline_continuity(degree, scheme.form, continuity);
  } else if (continuity.value_or(0) != 0) {
    throw InputError("--continuity is for splines. Leave it out, or use --pattern spline.");
  }
  check_size(scheme);
  return scheme;
}

std::string details_text(const Discretisation& scheme, bool with_continuity) {
  if (scheme.form.components > 1) {
    return fmt::format(", {}, nu {}", model_names()[static_cast<int>(scheme.material.model)],
                       to_string(scheme.material.nu));
  }
  if (scheme.cell.family != Family::spline) return "";
  return (with_continuity ? fmt::format(", continuity {}", scheme.continuity) : "") + ", widths " +
         widths_text(scheme.cell);
}

void check_size(const Discretisation& scheme) {
  const auto check_degree = [&](int limit, const char* where) {
    if (scheme.degree <= limit) return;
    throw InputError(fmt::format("degree {} is past the limit of {} {}. Use a lower degree.", scheme.degree,
                                 limit, where));
  };
  if (scheme.cell.dimension() == 3) check_degree(limits::space_degree, "in space");
  if (scheme.form.components > 1) check_degree(limits::elastic_degree, "for elasticity");
  const int unknowns = shared_unknowns(scheme) * scheme.form.components;
  if (unknowns > limits::cell_unknowns) {
    throw InputError(fmt::format(
        "at degree {} this cell has {} unknowns on its vertices and sides, and the limit is {}. Use a lower "
        "degree or a smaller cell.",
        scheme.degree, unknowns, limits::cell_unknowns));
  }
}

std::vector<Field> fields_of(const std::vector<LeadingTerm>& terms) {
  std::vector<Field> fields;
  for (const LeadingTerm& term : terms) fields.push_back(term.field);
  return fields;
}

std::vector<LeadingTerm> leading_terms(const Discretisation& scheme, Equation equation) {
  if (!is_homogeneous(equation)) return monomial_terms(scheme);
  if (scheme.cell.dimension() == 2 && scheme.form.components == 1)
    return complex_power(scheme.form.tensor(), scheme.degree);
  return sourceless_terms(scheme);
}

}  // namespace superconv
