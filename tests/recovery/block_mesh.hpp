#pragma once

/// The unit square or cube in cells of one type, each with its own points.

#include <functional>

#include "mesh/cell_types.hpp"
#include "mesh/plane.hpp"
#include "superconv/mesh_recovery.hpp"

namespace superconv::testing {

using mesh::Vector3;
using ScalarField = std::function<double(const Vector3&)>;

struct BlockMesh {
  BlockMesh() = default;
  /// `divisions` boxes along each axis, cut into cells of VTK's type `number`.
  BlockMesh(int number, int nodes, int divisions) {
    add(number, nodes, {divisions, divisions, divisions}, 1.0 / divisions);
  }

  void add(int number, int nodes, std::array<int, 3> boxes, double width, const Vector3& origin = {});
  void move(const std::function<Vector3(const Vector3&)>& map);
  /// One function for each component.
  void interpolate(const std::vector<ScalarField>& field);

  int point_count() const { return static_cast<int>(points.size() / 3); }
  int cell_count() const { return static_cast<int>(types.size()); }
  Vector3 point(std::size_t k) const { return {points[3 * k], points[3 * k + 1], points[3 * k + 2]}; }
  Vector3 centre(int cell) const;
  MeshArrays arrays() const;

  std::vector<double> points;
  std::vector<std::int32_t> cells;
  std::vector<std::uint8_t> types;
  std::vector<std::int64_t> offsets{0};
  std::vector<double> values;
  std::vector<double> regions;
  std::vector<std::uint8_t> ghosts;
};

/// A smooth map near the identity, which curves the cells. It keeps the plane z = 0.
Vector3 warped(const Vector3& x);

/// A sum of powers of random linear forms, which has all monomials and plain derivatives.
class RidgeSum {
 public:
  RidgeSum(int degree, int seed);

  double operator()(const Vector3& x) const { return derivative(x, {}); }
  double derivative(const Vector3& x, const std::vector<int>& axes) const;

 private:
  int degree_;
  std::vector<Vector3> directions_;
};

/// The largest error in the gradient of a scalar field, or with `order` 2 in its Hessian.
double largest_error(const BlockMesh& block, const RecoveredField& field, const RidgeSum& exact,
                     int order = 1);

bool has_note(const RecoveredField& field, const std::string& part);

}  // namespace superconv::testing
