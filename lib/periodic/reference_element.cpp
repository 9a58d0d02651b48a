#include "periodic/reference_element.hpp"

namespace superconv {
namespace {

IntegerMatrix scaled_moments(Family family, int degree) {
  const int size = 2 * degree + 2;
  std::vector<Integer> factorials{1};
  Integer common = 1;
  for (int k = 1; k <= 2 * size; ++k) factorials.push_back(factorials.back() * k);
  for (int k = 1; k <= size + 1; ++k) common = lcm(common, k);
  IntegerMatrix moments(size, size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      if (family != Family::triangle) {
        moments(i, j) = (common / (i + 1)) * (common / (j + 1));
      } else if (i + j < size) {
        // (m + 1) C(m, i) divides lcm(1, ..., m + 1), and m + 2 divides lcm(1, ..., m + 2).
        moments(i, j) = common * common * factorials[i] * factorials[j] / factorials[i + j + 2];
      }
    }
  }
  return moments;
}

/// The linear or bilinear function that is 1 at a corner.
IntegerPolynomial corner_function(Family family, const Point& corner) {
  const auto x = IntegerPolynomial::x();
  const auto y = IntegerPolynomial::y();
  if (family != Family::triangle) return (corner.x == 1 ? x : 1 - x) * (corner.y == 1 ? y : 1 - y);
  return corner.x == 1 ? x : corner.y == 1 ? y : 1 - x - y;
}

}  // namespace

IntegerMatrix Functionals::operator()(const std::vector<IntegerPolynomial>& polynomials) const {
  IntegerMatrix values(static_cast<int>(polynomials.size()), count);
  for (int k = 0; k < polynomials.size(); ++k) {
    polynomials[k].for_each_term([&](int i, int j, const Integer& c) {
      const std::vector<Integer>& column = on_monomials[monomial_index(i, j)];
      for (int row = 0; row < count; ++row) add_product(values(k, row), column[row], c);
    });
  }
  return values.transposed();
}

bool in_family(Family family, int degree, int i, int j) {
  if (i + j <= degree) return true;
  if (family == Family::triangle || i > degree || j > degree) return false;
  return family == Family::tensor ||
         (i + j == degree + 1 && (family == Family::intermediate || i == 1 || j == 1));
}

Polygon reference_polygon(Family family) {
  return family == Family::triangle ? Polygon{{0, 0}, {1, 0}, {0, 1}} : box(0, 1, 0, 1);
}

ReferenceElement::ReferenceElement(Family family, int degree)
    : family_(family),
      degree_(degree),
      corners_(reference_polygon(family)),
      sides_(family == Family::triangle ? decltype(sides_){{0, 1}, {1, 2}, {0, 2}}
                                        : decltype(sides_){{0, 1}, {1, 2}, {3, 2}, {0, 3}}),
      moments_(scaled_moments(family, degree)),
      traces_(make_traces()) {}

template <class Visit>
void ReferenceElement::for_each_monomial(const Visit& visit) const {
  for (int total = 0; total <= std::max(2 * degree_, 2); ++total) {
    for (int j = 0; j <= total; ++j) {
      if (total == degree_ + 1 || in_family(family_, degree_, total - j, j)) visit(total - j, j);
    }
  }
}

Functionals ReferenceElement::blank(int count) const {
  Functionals result{count, std::vector<std::vector<Integer>>(monomial_count(2 * degree_))};
  for_each_monomial([&](int i, int j) { result.on_monomials[monomial_index(i, j)].resize(count); });
  return result;
}

Functionals ReferenceElement::make_traces() const {
  Functionals result = blank(border_count());
  const Integer scale = Integer(1) << (degree_ + 1);
  int row = 0;
  for (const Point& corner : corners_) {
    for_each_monomial([&](int i, int j) {
      if ((i == 0 || corner.x == 1) && (j == 0 || corner.y == 1))
        result.on_monomials[monomial_index(i, j)][row] = scale;
    });
    ++row;
  }
  for (const auto& side : sides_) {
    const Point sum = corners_[side[1]] + corners_[side[0]];
    const Point difference = corners_[side[1]] - corners_[side[0]];
    // Each monomial is an earlier one times x or y, which is (sum + difference · s) / 2 on the side.
    std::vector<std::vector<Integer>> in_s(result.on_monomials.size());
    for_each_monomial([&](int i, int j) {
      std::vector<Integer>& own = in_s[monomial_index(i, j)];
      own.resize(degree_ + 1);
      if (i + j == 0) {
        own[0] = scale;
        return;
      }
      const std::vector<Integer>& earlier = in_s[i > 0 ? monomial_index(i - 1, j) : monomial_index(i, j - 1)];
      const Integer constant = numerator_of(i > 0 ? sum.x : sum.y);
      const Integer slope = numerator_of(i > 0 ? difference.x : difference.y);
      for (int k = 0; k <= degree_; ++k) {
        add_product(own[k], earlier[k], constant);
        if (k > 0) add_product(own[k], earlier[k - 1], slope);
        own[k] /= 2;
        if (k >= 2) result.on_monomials[monomial_index(i, j)][row + k - 2] = own[k];
      }
    });
    row += degree_ - 1;
  }
  return result;
}

Functionals ReferenceElement::energies(const std::vector<IntegerPolynomial>& tests,
                                       const Tensor& metric) const {
  Functionals result = blank(static_cast<int>(tests.size()));
  const Integer xx = numerator_of(metric.xx);
  const Integer xy = numerator_of(metric.xy);
  const Integer yy = numerator_of(metric.yy);
  for (int row = 0; row < tests.size(); ++row) {
    tests[row].for_each_term([&](int a, int b, const Integer& c) {
      for_each_monomial([&](int i, int j) {
        Integer& entry = result.on_monomials[monomial_index(i, j)][row];
        const auto add = [&](const Integer& coefficient, int factor, int x_power, int y_power) {
          if (factor != 0 && !is_zero(coefficient))
            add_product(entry, coefficient * c * factor, moments_(x_power, y_power));
        };
        add(xx, a * i, a + i - 2, b + j);
        add(xy, a * j + b * i, a + i - 1, b + j - 1);
        add(yy, b * j, a + i, b + j - 2);
      });
    });
  }
  return result;
}

/// On a side with parameter t ∈ [0, 1] these are (1 − t) tᵏ, which have few terms.
Functionals ReferenceElement::border_tests(const Tensor& metric) const {
  std::vector<IntegerPolynomial> tests;
  for (const Point& corner : corners_) tests.push_back(corner_function(family_, corner));
  for (const auto& side : sides_) {
    const bool along_x = corners_[side[0]].y == corners_[side[1]].y;
    for (int k = 1; k < degree_; ++k) {
      tests.push_back(tests[side[0]] * IntegerPolynomial::monomial(along_x ? k : 0, along_x ? 0 : k));
    }
  }
  return energies(tests, metric);
}

/// Combines them to (1 − t) t (2t − 1)ᵏ, which has the parity that the order of unknowns promises.
IntegerMatrix ReferenceElement::border_energies(const Functionals& tests,
                                                const std::vector<IntegerPolynomial>& polynomials) const {
  IntegerMatrix values = tests(polynomials);
  for (auto first = static_cast<int>(corners_.size()); first < border_count(); first += degree_ - 1) {
    for (int done = 1; done < degree_ - 1; ++done) {
      for (int row = first + degree_ - 2; row >= first + done; --row) {
        for (int k = 0; k < values.columns(); ++k) (values(row, k) <<= 1) -= values(row - 1, k);
      }
    }
  }
  return values;
}

Functionals ReferenceElement::interior_tests(const Tensor& metric) const {
  const IntegerPolynomial far_sides = corner_function(family_, {0, 0});
  std::vector<IntegerPolynomial> tests;
  for_each_monomial([&](int i, int j) {
    if (i >= 2 && j >= 2 && in_family(family_, degree_, i, j)) {
      tests.push_back(far_sides * IntegerPolynomial::monomial(i - 1, j - 1));
    }
  });
  return energies(tests, metric);
}

Rational ReferenceElement::mean(const IntegerPolynomial& p) const {
  Integer sum;
  p.for_each_term([&](int i, int j, const Integer& c) { add_product(sum, c, moments_(i, j)); });
  return to_rational(sum) / to_rational(moments_(0, 0));
}

}  // namespace superconv
