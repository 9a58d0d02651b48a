#include "zones/exact_cell.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "cell/validate.hpp"
#include "superconv/error.hpp"
#include "zeros/space/samples.hpp"
#include "zones/tolerance.hpp"

namespace superconv::zones {
namespace {

Point whole_point(const Vector3& vector) {
  return {from_double(vector[0]), from_double(vector[1]), from_double(vector[2])};
}

AffineMap whole_map(const LinearMap& map) {
  return {{}, whole_point(map.columns[0]), whole_point(map.columns[1]), whole_point(map.columns[2])};
}

/// A symmetric matrix as a map.
AffineMap matrix_of(const Tensor& tensor) { return {{}, tensor.row(Axis::x), tensor.row(Axis::y), tensor.row(Axis::z)}; }

/// The products of the images of the axes under `map`, over the first of them.
Tensor products_along(const AffineMap& map, const AffineMap& products, int dimension) {
  const auto product = [&](const Point& a, const Point& b) { return dot(a, products.linear(b)); };
  const auto& [origin, a, b, c] = map;
  const Rational first = product(a, a);
  Tensor tensor{1, product(a, b) / first, product(b, b) / first};
  if (dimension == 2) return tensor;
  tensor.xz = product(a, c) / first;
  tensor.yz = product(b, c) / first;
  tensor.zz = product(c, c) / first;
  return tensor;
}

/// The metric in the cell's coordinates.
AffineMap cell_products(const PeriodicCell& cell, const Metric& metric) {
  const int dimension = cell.dimension();
  return matrix_of(products_along(cell.lattice_coordinates(), matrix_of(period_products(metric, dimension)), dimension));
}

ElementType element_type_of(const IdealCell& cell) {
  const std::size_t corners = cell.pattern.elements[0].size();
  if (corners == cell.pattern.dimension + 1) return corners == 3 ? ElementType::triangle : ElementType::tetrahedron;
  return corners == 6 ? ElementType::prism : cell.is_serendipity ? ElementType::serendipity : ElementType::tensor;
}

/// Directions of a cell that are orthogonal in its metric, one for each axis of the mesh, and as near to it as
/// simple directions can be.
class CellAxes {
 public:
  CellAxes(const PeriodicCell& cell, const ZoneFrame& frame)
      : frame_(frame), products_(cell_products(cell, rounded_metric(frame, {}, cell.dimension()))) {
    const int dimension = cell.dimension();
    const AffineMap from_lattice = cell.lattice_coordinates().inverse();
    for (int axis = 0; axis < dimension; ++axis) {
      const LatticeDirection along = lattice_direction(frame, LinearMap().columns[axis], dimension);
      if (along.is_telling) take(axis, remainder(from_lattice.linear(exact(along.steps))));
    }
    is_turned = taken_.size() + 1 < dimension;
    for (int axis = 0; axis < dimension; ++axis) {
      if (taken_.contains(axis)) continue;
      const auto nearness = [&](const Point& period) {
        const Point rest = remainder(period);
        return rest == Point{} ? -1 : std::abs(in_mesh(rest)[axis]);
      };
      take(axis, remainder(std::ranges::max(cell.periods, {}, nearness)));
    }
    if (in_mesh_all().determinant() < 0) taken_[dimension - 1] = Rational(-1) * taken_[dimension - 1];
  }

  const Point& operator[](int axis) const { return taken_.at(axis); }
  Rational product(const Point& a, const Point& b) const { return dot(a, products_.linear(b)); }
  LinearMap in_mesh_all() const {
    LinearMap all;
    for (const auto& [axis, direction] : taken_) all.columns[axis] = in_mesh(direction);
    return all;
  }

  bool is_turned = false;

 private:
  Vector3 in_mesh(const Point& direction) const { return unit(frame_.map(approximate(direction))); }

  Point remainder(Point direction) const {
    for (const auto& [axis, other] : taken_)
      direction = direction - (product(direction, other) / product(other, other)) * other;
    return direction;
  }

  /// With 1 as its largest coordinate.
  void take(int axis, const Point& direction) {
    if (direction == Point{}) return;
    const Rational largest = cln::max(cln::abs(direction.x), cln::max(cln::abs(direction.y), cln::abs(direction.z)));
    taken_[axis] = ((in_mesh(direction)[axis] < 0 ? -1 : 1) / largest) * direction;
  }

  const ZoneFrame& frame_;
  AffineMap products_;
  std::map<int, Point> taken_;
};

}  // namespace

Point exact_position(const IdealCell& cell, const ShiftedItem& vertex) {
  return exact(cell.vertices[vertex.index]) + whole_point(cell.pattern.periods(vertex.shift));
}

LinearMap as_map(const Tensor& tensor) {
  return {{approximate(tensor.row(Axis::x)), approximate(tensor.row(Axis::y)), approximate(tensor.row(Axis::z))}};
}

Pattern measured_pattern(const PeriodicCell& cell, double tolerance) {
  LinearMap periods;
  for (int k = 0; k < cell.dimension(); ++k) periods.columns[k] = approximate(cell.periods[k]);
  PatternBuilder builder(cell.dimension(), periods, tolerance);
  for (int element = 0; element < cell.element_count(); ++element) {
    Corners corners{cell.dimension()};
    for (const Point& corner : cell.corners(element)) corners.at.at(corners.count++) = approximate(corner);
    builder.add(corners);
  }
  return builder.pattern();
}

IdealCell ideal_cell(const PeriodicCell& cell) {
  IdealCell ideal{measured_pattern(cell, 1e-9), {}, cell.name, cell.element_type == ElementType::serendipity};
  for (const auto& [x, y, z] : ideal.pattern.vertices)
    ideal.vertices.push_back({simplest_fraction(x, 0), simplest_fraction(y, 0), simplest_fraction(z, 0)});
  ideal.sides = side_directions(ideal.pattern);
  return ideal;
}

PeriodicCell exact_cell(const IdealCell& ideal) {
  PeriodicCell cell{.name = ideal.name, .element_type = element_type_of(ideal), .periods = {}};
  for (int k = 0; k < ideal.pattern.dimension; ++k) cell.periods.push_back(whole_point(ideal.pattern.periods.columns[k]));
  std::map<ShiftedItem, int> numbers;
  for (const std::vector<ShiftedItem>& element : ideal.pattern.elements) {
    std::vector<int>& corners = cell.elements.emplace_back();
    for (const ShiftedItem& corner : element) {
      const auto [number, is_new] = numbers.emplace(corner, numbers.size());
      if (is_new) cell.vertices.push_back(exact_position(ideal, corner));
      corners.push_back(number->second);
    }
  }
  if (!ideal.is_own()) return cell;
  try {
    validate(cell);
  } catch (const InputError& error) {
    throw InputError(fmt::format("its vertices, once rounded to fractions, make no valid cell: {}", error.what()));
  }
  return cell;
}

Tensor period_products(const Metric& metric, int dimension) {
  const auto& [a, b, c] = metric.products;
  const AffineMap products{{}, exact(a), exact(b), dimension == 3 ? exact(c) : Point{0, 0, 1}};
  const Tensor tensor = products_along(whole_map(metric.basis).inverse(), products, dimension);
  if (!tensor.positive_definite())
    throw InputError("the rounding of its vertices is too coarse to tell its shape. Save them with more digits.");
  return tensor;
}

Tensor operator_tensor(const PeriodicCell& cell, const Metric& metric) {
  return products_along({}, cell_products(cell, metric).inverse(), cell.dimension());
}

ShapedCell shaped_cell(const IdealCell& ideal, const ZoneFrame& frame) {
  ShapedCell shaped{exact_cell(ideal)};
  PeriodicCell& cell = shaped.cell;
  const CellAxes own(cell, frame);
  // The part of each stretch that is rational goes into the coordinates.
  Point factors{1, 1, 1};
  for (int k = 0; k < cell.dimension(); ++k) {
    Rational& square = cell.scale_squared[axes[k]] = own.product(own[k], own[k]) / own.product(own[0], own[0]);
    if (Rational root; cln::sqrtp(square, &root)) {
      factors[axes[k]] = root;
      square = 1;
    }
  }
  for (std::vector<Point>* points : {&cell.periods, &cell.vertices}) {
    for (Point& point : *points) {
      const Point before = point;
      for (int k = 0; k < cell.dimension(); ++k)
        point[axes[k]] = factors[axes[k]] * own.product(before, own[k]) / own.product(own[k], own[k]);
    }
  }
  shaped.axes = own.in_mesh_all();
  shaped.unit_length = length(frame.map(approximate(own[0])));
  shaped.is_turned = own.is_turned;
  const auto is_short = [](const Point& point) {
    constexpr int largest_denominator = 64;
    return std::ranges::all_of(axes, [&](Axis axis) { return cln::denominator(point[axis]) <= largest_denominator; });
  };
  shaped.is_simple = is_short(cell.scale_squared) && std::ranges::all_of(cell.vertices, is_short);
  return shaped;
}

std::string frame_note(const ShapedCell& shaped, std::string_view source) {
  const std::string size = fmt::format("The cell's unit of length is {:.6g} in {}.", shaped.unit_length, source);
  if (!shaped.is_turned) return size;
  const bool is_flat = shaped.cell.dimension() == 2 && shaped.axes.columns[0][2] == 0 && shaped.axes.columns[1][2] == 0;
  std::vector<std::string> directions;
  for (int k = 0; k < shaped.cell.dimension(); ++k) {
    Vector3 axis = shaped.axes.columns[k];
    for (double& part : axis) part = std::round(part * 1e6) / 1e6 + 0.0;
    directions.push_back(fmt::format("{} along ({})", "xyz"[k], fmt::join(std::span(axis).first(is_flat ? 2 : 3), ", ")));
  }
  return fmt::format(
      "Warning: the cell is turned, so that its coordinates are rational. In {} it has {}. Points, dx, --direction "
      "and --coefficients are in the cell's own axes. {}",
      source, fmt::join(directions, " and "), size);
}

std::optional<ShapedCell> turned_back(const PeriodicCell& typed) {
  if (typed.stretched()) return std::nullopt;
  std::vector<double> coordinates;
  for (const std::vector<Point>& points : {typed.periods, typed.all_corners()}) {
    for (const Point& point : points) std::ranges::copy(approximate(point), std::back_inserter(coordinates));
  }
  constexpr double widest = 1e45;
  if (const double size = std::abs(std::ranges::max(coordinates, {}, [](double x) { return std::abs(x); }));
      !(size < widest && size > 1 / widest))
    return std::nullopt;
  Zone zone{.tolerance = Tolerance(coordinates).distance()};
  zone.pattern = measured_pattern(typed, zone.tolerance);
  const double period_height = Corners{typed.dimension(), typed.dimension() + 1,
      {Vector3{}, zone.pattern.periods.columns[0], zone.pattern.periods.columns[1], zone.pattern.periods.columns[2]}}.height();
  if (zone.pattern.element_count() != typed.element_count() ||
      !(100 * zone.tolerance < std::min(zone.pattern.height(), period_height)))
    return std::nullopt;
  for (int k = 0; k < typed.dimension(); ++k) zone.period_errors[k] = zone.tolerance / 2;
  try {
    const IdealCell ideal = own_cell(zone.pattern, zone.tolerance);
    ShapedCell shaped = shaped_cell(ideal, own_frame(zone, ideal));
    shaped.cell.name = typed.name;
    shaped.cell.element_type = typed.element_type;
    return shaped.is_turned ? std::optional(shaped) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace superconv::zones
