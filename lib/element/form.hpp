#pragma once

/// Linear differential functionals with constant coefficients, and the bilinear forms made of them.

#include <compare>
#include <map>

#include <string>
#include "exact/multivariate.hpp"

namespace superconv {

/// One polynomial for each component of the unknown.
using Field = std::vector<Multivariate>;

/// A partial derivative of one component. With no orders it is the value.
struct Derivative {
  int component = 0;
  Powers orders{};

  // NOLINTNEXTLINE(modernize-use-nullptr): an ordering is compared with a literal 0
  friend auto operator<=>(const Derivative&, const Derivative&) = default;
};

/// A sum of multiples of derivatives.
using Functional = std::map<Derivative, Rational>;

/// One partial derivative of one component, or with no orders its value.
inline Functional partial(const Powers& orders, int component = 0) { return {{{component, orders}, 1}}; }

/// `value`, or such as `dxy`, with these letters for the axes.
std::string derivative_name(const Powers& orders, std::string_view letters = "xyz");

/// direction · ∇ of one component
Functional slope(const Point& direction, int component = 0);

/// sum + factor × other
Functional added(Functional sum, const Rational& factor, const Functional& other);

Multivariate applied(const Functional& functional, const Field& u);

/// The same functional, to be applied to u ∘ map.
Functional pulled_back(const Functional& functional, const AffineMap& map);

/// a(u, v) = ∫ Σ c · (a derivative of v) · (a derivative of u). It is symmetric, and all its derivatives have
/// one order.
struct Form {
  /// ∫ ∇u · A ∇v
  Form(const Tensor& tensor = {}, int dimension = 2);
  /// Σ weight × ∫ f(u) f(v)
  Form(int components, const std::vector<std::pair<Rational, Functional>>& squares);

  /// 1 for an equation of second order, and 2 for one of fourth.
  int order() const { return total(terms.begin()->first.first.orders); }
  /// The A of a scalar form of first order.
  Tensor tensor() const;
  /// The f with a(u, v) = ∫ f · v for every v of compact support.
  Field source(const Field& u) const;
  /// The same form for u ∘ map and v ∘ map.
  Form pulled_back(const AffineMap& map) const;

  int components = 1;
  /// By the derivative of v, then that of u. None is zero.
  std::map<std::pair<Derivative, Derivative>, Rational> terms;

 private:
  void add(const Rational& factor, const Functional& test, const Functional& trial);
};

}  // namespace superconv
