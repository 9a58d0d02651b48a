#include "zeros/bernstein.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <limits>

namespace superconv {
namespace {

/// Twice the unit roundoff. Each bound below counts it once for each rounding, so the other half covers
/// second-order terms and the rounding of the bound itself.
constexpr double roundoff = std::numeric_limits<double>::epsilon();
/// An operation that underflows errs by less than 2⁻¹⁰²², even where tiny results are flushed to zero. Each
/// bound adds this, which covers far more operations than any coefficient goes through.
constexpr double underflow = 0x1p-900;

using Grid = Eigen::Array<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

int number(Axis axis) { return axis == Axis::x ? 0 : 1; }

/// Turns each row from powers on [0, 1] to C(n, k) × the Bernstein coefficients on a dyadic interval.
void rows_to_bernstein(IntegerMatrix& rows, int level, long index) {
  const int length = rows.columns();
  const Integer shift = index;
  const Integer one = 1;
  for (int i = 0; i < rows.rows(); ++i) {
    Integer* row = &rows(i, 0);
    for (int k = 0; k < length; ++k) row[k] <<= static_cast<long>(level) * (length - 1 - k);
    _fmpz_poly_taylor_shift_horner(row->get(), shift.get(), length);
    std::reverse(row, row + length);
    _fmpz_poly_taylor_shift_horner(row->get(), one.get(), length);
    std::reverse(row, row + length);
  }
}

std::vector<double> binomials(int n) {
  std::vector<double> row;
  for (int k = 0; k <= n; ++k) row.push_back(binomial(n, k).scaled_to_double(0));
  return row;
}

/// De Casteljau's algorithm down the rows. `upper` is worked on in place.
void halve_rows(Eigen::Ref<Grid> lower, Eigen::Ref<Grid> upper) {
  const Eigen::Index width = upper.cols();
  for (Eigen::Index step = 0; step < upper.rows(); ++step) {
    lower.row(step) = upper.row(0);
    const Eigen::Index count = (upper.rows() - 1 - step) * width;
    // Each entry reads only itself and one a whole row ahead, so the sweep may overwrite as it goes.
    Eigen::Map<Eigen::ArrayXd> here(upper.data(), count);
    here = 0.5 * (here + Eigen::Map<const Eigen::ArrayXd>(upper.data() + width, count));
  }
}

/// The Bernstein polynomials of degree n at t, and their derivatives.
struct Weights {
  Weights(int n, double t) : value(Eigen::VectorXd::Zero(n + 1)), slope(Eigen::VectorXd::Zero(n + 1)) {
    value[0] = 1;
    for (int degree = 1; degree <= n; ++degree) {
      for (int k = degree; k >= 0; --k) {
        const double before = k > 0 ? value[k - 1] : 0;
        if (degree == n) slope[k] = n * (before - value[k]);
        value[k] = t * before + (1 - t) * value[k];
      }
    }
  }

  Eigen::VectorXd value;
  Eigen::VectorXd slope;
};

}  // namespace

double Tile::width(Axis axis) const { return std::ldexp(1.0, -level[number(axis)]); }

double Tile::at(Axis axis, double fraction) const {
  return (static_cast<double>(index[number(axis)]) + fraction) * width(axis);
}

std::array<Tile, 2> Tile::halves(Axis axis) const {
  std::array<Tile, 2> result{*this, *this};
  for (int k = 0; k < 2; ++k) {
    ++result[k].level[number(axis)];
    result[k].index[number(axis)] = 2 * index[number(axis)] + k;
  }
  return result;
}

BernsteinTile::BernsteinTile(int rows, int columns, double error)
    : rows_(rows),
      columns_(columns),
      coefficients_(static_cast<std::size_t>(rows) * columns),
      error_(error + underflow) {}

BernsteinTile::BernsteinTile(const IntegerMatrix& powers, const Tile& tile)
    : BernsteinTile(powers.rows(), powers.columns(), 0) {
  IntegerMatrix exact = powers;
  rows_to_bernstein(exact, tile.level[1], tile.index[1]);
  exact = exact.transposed();
  rows_to_bernstein(exact, tile.level[0], tile.index[0]);
  const long bits = max_bits(exact);
  const std::vector<double> row_weights = binomials(rows_ - 1);
  const std::vector<double> column_weights = binomials(columns_ - 1);
  for (int i = 0; i < rows_; ++i) {
    for (int j = 0; j < columns_; ++j) {
      at(i, j) = exact(j, i).scaled_to_double(-bits) / row_weights[i] / column_weights[j];
    }
  }
  measure();
  error_ += 8 * roundoff * size();  // three truncations of two roundings each, and two divisions
}

BernsteinTile::BernsteinTile(double a, const BernsteinTile& p, double b, const BernsteinTile& q)
    : BernsteinTile(p.rows_, p.columns_,
                    std::abs(a) * (p.error_ + 2 * roundoff * p.size()) * (1 + 4 * roundoff) +
                        std::abs(b) * (q.error_ + 2 * roundoff * q.size()) * (1 + 4 * roundoff)) {
  const auto view = [&](const BernsteinTile& patch) {
    return Grid::Map(patch.coefficients_.data(), rows_, columns_);
  };
  Grid::Map(coefficients_.data(), rows_, columns_) = a * view(p) + b * view(q);
  measure();
}

void BernsteinTile::measure() {
  const auto all = Eigen::ArrayXd::Map(coefficients_.data(), static_cast<Eigen::Index>(coefficients_.size()));
  least_ = all.minCoeff();
  greatest_ = all.maxCoeff();
}

std::array<BernsteinTile, 2> BernsteinTile::halves(Axis axis) const {
  const int steps = axis == Axis::x ? rows_ : columns_;
  std::array<BernsteinTile, 2> result{*this, *this};
  auto lower = Grid::Map(result[0].coefficients_.data(), rows_, columns_);
  auto upper = Grid::Map(result[1].coefficients_.data(), rows_, columns_);
  if (axis == Axis::x) {
    halve_rows(lower, upper);
  } else {
    Grid turned_lower(columns_, rows_);
    Grid turned_upper = upper.transpose();
    halve_rows(turned_lower, turned_upper);
    lower = turned_lower.transpose();
    upper = turned_upper.transpose();
  }
  for (BernsteinTile& half : result) {
    half.error_ += steps * roundoff * (size() + error_) + underflow;
    half.measure();
  }
  return result;
}

BernsteinTile BernsteinTile::derivative(Axis axis) const {
  const int down = axis == Axis::x ? 1 : 0;
  const int across = 1 - down;
  const int degree = (axis == Axis::x ? rows_ : columns_) - 1;
  if (degree == 0) return {1, 1, 0};
  BernsteinTile result(rows_ - down, columns_ - across,
                       2 * degree * (error_ + 2 * roundoff * (size() + error_)));
  const auto all = Grid::Map(coefficients_.data(), rows_, columns_);
  Grid::Map(result.coefficients_.data(), result.rows_, result.columns_) =
      degree * (all.bottomRightCorner(result.rows_, result.columns_) -
                all.topLeftCorner(result.rows_, result.columns_));
  result.measure();
  return result;
}

bool BernsteinTile::worn(int bits) const { return std::ldexp(error_, bits) > size(); }

std::array<double, 3> BernsteinTile::jet(double u, double v) const {
  const Weights down(rows_ - 1, u);
  const Weights across(columns_ - 1, v);
  std::array<double, 3> sum{};
  for (int i = 0; i < rows_; ++i) {
    const auto row = Eigen::VectorXd::Map(&coefficients_[static_cast<std::size_t>(i) * columns_], columns_);
    const double value = row.dot(across.value);
    sum[0] += down.value[i] * value;
    sum[1] += down.slope[i] * value;
    sum[2] += down.value[i] * row.dot(across.slope);
  }
  return sum;
}

double BernsteinTile::bound_at(double u, double v) const {
  // The weights are positive and add up to 1. A term is rounded at most 4 times for each degree.
  return std::abs(jet(u, v)[0]) + error_ + 4 * (rows_ + columns_) * roundoff * (size() + error_) + underflow;
}

std::array<double, 2> BernsteinTile::mean_gradient() const {
  const double rise = at(rows_ - 1, columns_ - 1) - at(0, 0);
  const double tilt = at(rows_ - 1, 0) - at(0, columns_ - 1);
  return {(rise + tilt) / 2, (rise - tilt) / 2};
}

}  // namespace superconv
