#include "postprocess/samples.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "fem/real.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

std::vector<Rational> typed_points(int degree, const std::string& text) {
  const std::vector<std::string> pieces = split(text, ',');
  if (pieces.size() != degree) {
    throw InputError(
        fmt::format("--samples lists {0} points, but degree {1} needs {1}. Give {1}, or change --degree.",
                    pieces.size(), degree));
  }
  std::vector<Rational> points = parse_numbers("--samples", text, degree, "-0.5,0.5");
  std::sort(points.begin(), points.end());
  for (int k = 0; k < degree; ++k) {
    if (to_double(points[k]) <= -1 || points[k] > 1) {
      throw InputError(fmt::format(
          "the sample {} is not in (-1, 1]. Give points of the cell [-1, 1], whose end -1 is the vertex.",
          to_double(points[k])));
    }
    if (k > 0 && to_double(points[k] - points[k - 1]) < 1e-12) {
      throw InputError(
          fmt::format("the sample {} is given twice. Give distinct points.", to_double(points[k])));
    }
  }
  return points;
}

}  // namespace

Polynomial ultra_polynomial(int degree, int side) {
  const Polynomial leading = (Polynomial::x() + side).power(degree + 1);
  Polynomial sum;
  for (const int i : {degree, degree + 1}) {
    // The orthonormal l_i is P_i times the root of (2i + 1)/2.
    sum.add((degree + 2) * ratio(2 * i + 1, 2) * integrate(leading * legendre(i), box(-1, 1, 0, 1)),
            legendre(i));
  }
  return sum;
}

std::vector<RealRoot> roots_in_cell(const Polynomial& polynomial) {
  return real_roots(restrict_to_line(primitive(polynomial), {0, 0}, {1, 0}), -1, 1);
}

Samples::Samples(int degree, const std::string& text) {
  if (text.find_first_of("0123456789") != std::string::npos) {
    kind = custom;
    polynomial = 1;
    for (const Rational& point : typed_points(degree, text)) {
      polynomial = polynomial * (Polynomial::x() - point);
      points.emplace_back(point);
    }
  } else {
    kind = static_cast<Kind>(choose("samples", text, {"gauss", "ultra"}));
    if (kind == ultra && degree % 2 == 0) {
      throw InputError(
          fmt::format("the ultra samples are for odd degrees, not {}. Use --samples gauss, which gives even "
                      "degrees their ultraconvergence.",
                      degree));
    }
    polynomial = kind == gauss ? legendre(degree) : ultra_polynomial(degree);
    points = roots_in_cell(polynomial);
  }
  polynomial = to_rational(primitive(polynomial));
}

template <class Real>
std::vector<Real> Samples::offsets() const {
  std::vector<Real> result;
  for (const RealRoot& point : points) {
    result.push_back(rounded<Real>((point.enclose(precision_bits<Real>() + 64).centre() + 1) / 2));
  }
  return result;
}

std::vector<Ball> Samples::vertex_weights(long bits) const {
  std::vector<Ball> squares;
  for (const RealRoot& point : points) {
    const Ball offset = point.enclose(bits).at_precision(bits) + Ball(Integer(1), bits);
    squares.push_back(offset * offset);
  }
  std::vector<Ball> weights(points.size(), Ball(ratio(1, 2), bits));
  for (int i = 0; i < points.size(); ++i) {
    for (int other = 0; other < points.size(); ++other) {
      if (other != i) weights[i] = weights[i] * squares[other] / (squares[other] - squares[i]);
    }
  }
  return weights;
}

template std::vector<double> Samples::offsets() const;
template std::vector<Wide> Samples::offsets() const;

}  // namespace superconv
