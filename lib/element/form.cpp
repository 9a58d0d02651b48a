#include "element/form.hpp"

#include <algorithm>

namespace superconv {
namespace {

Derivative first_derivative(int axis, int component = 0) {
  Derivative derivative{component};
  derivative.orders[axis] = 1;
  return derivative;
}

template <class Key>
void add_term(std::map<Key, Rational>& sum, const Key& key, const Rational& value) {
  Rational& entry = sum[key];
  entry = entry + value;
  if (is_zero(entry)) sum.erase(key);
}

}  // namespace

std::string derivative_name(const Powers& orders, std::string_view letters) {
  std::string name = "d";
  for (int k = 0; k < letters.size(); ++k) name.append(orders.at(k), letters[k]);
  return total(orders) == 0 ? "value" : name;
}

Functional slope(const Point& direction, int component) {
  Functional result;
  for (int k = 0; k < 3; ++k) add_term(result, first_derivative(k, component), direction[axes[k]]);
  return result;
}

Functional divergence(int dimension) {
  Functional sum;
  for (int axis = 0; axis < dimension; ++axis) sum.emplace(first_derivative(axis, axis), 1);
  return sum;
}

Functional added(Functional sum, const Rational& factor, const Functional& other) {
  for (const auto& [derivative, c] : other) add_term(sum, derivative, factor * c);
  return sum;
}

Multivariate applied(const Functional& functional, const Field& u) {
  Multivariate sum;
  for (const auto& [derivative, c] : functional)
    sum = sum + u[derivative.component].derivative(derivative.orders) * c;
  return sum;
}

/// Derivatives multiply as variables do, so the chain rule is the substitution ∇ = J⁻ᵀ ∇'.
Functional pulled_back(const Functional& functional, const AffineMap& map) {
  const AffineMap back = map.inverse();
  const auto row = [&](Axis axis) { return Point{back.first[axis], back.second[axis], back.third[axis]}; };
  const AffineMap chain_rule{{}, row(Axis::x), row(Axis::y), row(Axis::z)};
  Functional result;
  for (const auto& [derivative, c] : functional) {
    for (const auto& [orders, factor] :
         compose(Multivariate::monomial(derivative.orders, c), chain_rule).terms()) {
      add_term(result, {derivative.component, orders}, factor);
    }
  }
  return result;
}

Form::Form(const Tensor& tensor, int dimension) {
  for (int a = 0; a < dimension; ++a) {
    for (int b = 0; b < dimension; ++b) {
      add_term(terms, {first_derivative(a), first_derivative(b)}, tensor.row(axes[a])[axes[b]]);
    }
  }
}

Form::Form(int components, const std::vector<std::pair<Rational, Functional>>& squares)
    : components(components) {
  for (const auto& [weight, functional] : squares) add(weight, functional, functional);
}

void Form::add(const Rational& factor, const Functional& test, const Functional& trial) {
  for (const auto& [of_v, a] : test) {
    for (const auto& [of_u, b] : trial) add_term(terms, {of_v, of_u}, factor * a * b);
  }
}

int Form::order() const {
  int most = 0;
  for (const auto& term : terms)
    most = std::max({most, total(term.first.first.orders), total(term.first.second.orders)});
  return most;
}

std::vector<int> Form::free_constants() const {
  std::vector<int> free;
  for (int c = 0; c < components; ++c) {
    Field constant(components);
    constant[c] = 1;
    if (source(constant) == Field(components)) free.push_back(c);
  }
  return free;
}

Tensor Form::tensor() const {
  const auto entry = [&](int a, int b) {
    const auto found = terms.find({first_derivative(a), first_derivative(b)});
    return found != terms.end() ? found->second : Rational(a == b ? 1 : 0);
  };
  return {entry(0, 0), entry(0, 1), entry(1, 1), entry(0, 2), entry(1, 2), entry(2, 2)};
}

Field Form::source(const Field& u) const {
  Field f(components);
  for (const auto& [pair, c] : terms) {
    const auto& [of_v, of_u] = pair;
    f[of_v.component] =
        f[of_v.component] + u[of_u.component].derivative(of_u.orders).derivative(of_v.orders) *
                                (total(of_v.orders) % 2 == 0 ? c : Rational(-c));
  }
  return f;
}

Form Form::pulled_back(const AffineMap& map) const {
  Form result(components, {});
  for (const auto& [pair, c] : terms) {
    result.add(c * cln::abs(map.determinant()), superconv::pulled_back({{pair.first, 1}}, map),
               superconv::pulled_back({{pair.second, 1}}, map));
  }
  return result;
}

}  // namespace superconv
