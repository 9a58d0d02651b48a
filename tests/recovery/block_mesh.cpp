#include "recovery/block_mesh.hpp"

#include <algorithm>
#include <cmath>

#include "harness/random.hpp"
#include "harness/support.hpp"

namespace superconv::testing {
namespace {

/// The images of the reference cell's origin and axes.
using CellFrame = std::array<Vector3, 4>;

std::vector<CellFrame> frames_in_box(mesh::Shape shape) {
  const CellFrame whole{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  if (shape == mesh::Shape::quadrilateral || shape == mesh::Shape::hexahedron) return {whole};
  if (shape == mesh::Shape::triangle || shape == mesh::Shape::wedge)
    return {whole, {{{1, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}}}};
  std::vector<CellFrame> frames;
  std::array order{0, 1, 2};
  do {
    CellFrame frame{};
    const auto [a, b, c] = order;
    if (shape == mesh::Shape::tetrahedron) {
      frame[1][a] = frame[2][a] = frame[3][a] = frame[2][b] = frame[3][b] = frame[3][c] = 1;
    } else {
      frame[0][a] = b < c ? 0 : 1;
      frame[1][b] = frame[2][c] = 1;
      frame[3] = mesh::difference({0.5, 0.5, 0.5}, frame[0]);
    }
    frames.push_back(frame);
  } while (std::next_permutation(order.begin(), order.end()));
  return frames;
}

}  // namespace

void BlockMesh::add(int number, int nodes, std::array<int, 3> boxes, double width, const Vector3& origin) {
  const mesh::CellType type = mesh::cell_type(number, nodes).value();
  if (mesh::dimension(type.shape) == 2) boxes[2] = 1;
  for (int box = 0; box < boxes[0] * boxes[1] * boxes[2]; ++box) {
    const std::array place{box % boxes[0], box / boxes[0] % boxes[1], box / boxes[0] / boxes[1]};
    for (const CellFrame& frame : frames_in_box(type.shape)) {
      for (const auto& [i, j, k] : type.nodes) {
        cells.push_back(point_count());
        for (int a = 0; a < 3; ++a) {
          const double inside = (i * frame[1][a] + j * frame[2][a] + k * frame[3][a]) / type.degree;
          points.push_back(origin[a] + width * (place[a] + frame[0][a] + inside));
        }
      }
      types.push_back(number);
      offsets.push_back(std::ssize(cells));
    }
  }
}

void BlockMesh::move(const std::function<Vector3(const Vector3&)>& map) {
  for (std::size_t k = 0; k < point_count(); ++k) std::ranges::copy(map(point(k)), &points[3 * k]);
}

void BlockMesh::interpolate(const std::vector<ScalarField>& field) {
  values.clear();
  for (int k = 0; k < point_count(); ++k) {
    for (const ScalarField& component : field) values.push_back(component(point(k)));
  }
}

Vector3 BlockMesh::centre(int cell) const {
  Vector3 mean{};
  const auto count = static_cast<double>(offsets[cell + 1] - offsets[cell]);
  for (auto at = offsets[cell]; at < offsets[cell + 1]; ++at) {
    for (int a = 0; a < 3; ++a) mean[a] += point(cells[at])[a] / count;
  }
  return mean;
}

MeshArrays BlockMesh::arrays() const {
  return {.points = points,
          .coordinates = 3,
          .cells = std::span(cells),
          .values = values,
          .components = static_cast<int>(values.size()) / point_count(),
          .types = types,
          .offsets = offsets,
          .regions = regions,
          .ghosts = ghosts};
}

Vector3 warped(const Vector3& x) {
  return {x[0] + 0.06 * std::sin(3 * x[1] + x[2]), x[1] + 0.05 * std::cos(4 * x[0] - x[2]),
          x[2] * (1 + 0.2 * x[0] * x[1])};
}

RidgeSum::RidgeSum(int degree, int seed) : degree_(degree), directions_(5) {
  Random random(seed);
  for (Vector3& direction : directions_) {
    for (double& entry : direction) entry = random.between(-1000, 1000) / 1999.0;
  }
}

double RidgeSum::derivative(const Vector3& x, const std::vector<int>& axes) const {
  double sum = 0;
  for (const Vector3& direction : directions_) {
    double factor = 1;
    int power = degree_;
    for (const int axis : axes) factor *= power-- * direction[axis];
    sum += factor * std::pow(0.3 + mesh::dot(direction, x), std::max(power, 0));
  }
  return sum;
}

double largest_error(const BlockMesh& block, const RecoveredField& field, const RidgeSum& exact, int order) {
  const std::vector<double>& found = order == 1 ? field.gradient : field.hessian;
  const int width = order == 1 ? field.axes : field.axes * field.axes;
  REQUIRE(found.size() == std::size_t{1} * block.point_count() * width);
  double largest = 0;
  for (int k = 0; k < found.size(); ++k) {
    std::vector<int> axes{k % field.axes};
    if (order == 2) axes.push_back(k % width / field.axes);
    const double error = std::abs(found[k] - exact.derivative(block.point(k / width), axes));
    largest = std::isnan(error) ? INFINITY : std::max(largest, error);
  }
  return largest;
}

bool has_note(const RecoveredField& field, const std::string& part) {
  return std::ranges::any_of(field.summary.notes, [&](const std::string& note) { return has(note, part); });
}

}  // namespace superconv::testing
