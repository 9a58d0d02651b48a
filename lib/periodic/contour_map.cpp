#include "periodic/contour_map.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "superconv/error.hpp"
#include "support/limits.hpp"

namespace superconv {
namespace {

/// From cell coordinates to printed ones. A root that is not rational is rounded far below a double's error.
AffineMap to_printed(const FrameMap& frame) {
  const auto root = [](const Rational& square) {
    Rational exact;
    return cln::sqrtp(square, &exact) ? exact : Ball(square, 96).square_root().centre();
  };
  return AffineMap{{0, 0}, {root(frame.scale_squared.x), 0}, {0, root(frame.scale_squared.y)}}.after(
      frame.map);
}

std::vector<Polyline> outlines(const PeriodicCell& cell, const std::vector<int>& elements, Frame frame) {
  std::vector<Polyline> mesh;
  for (int element = 0; element < cell.element_count(); ++element) {
    if (frame == Frame::reference && element != elements.front()) continue;
    Polyline& outline = mesh.emplace_back();
    for (const Point& corner : mapped(cell.polygon(element), to_printed({cell, element, frame})))
      outline.push_back({to_double(corner.x), to_double(corner.y)});
    outline.push_back(outline.front());
    if (cell.dimension() > 1) continue;
    const double left = outline[0].x;
    const double right = outline[1].x;
    outline = {{left, 0}, {left, 1}, {right, 1}, {right, -1}, {left, -1}, {left, 0}, {right, 0}};
  }
  return mesh;
}

double checked_tolerance(const std::vector<Polyline>& mesh, std::optional<double> tolerance) {
  double size = 0;
  double reach = 0;
  for (const Polyline& outline : mesh) {
    for (const Position p : outline) {
      size = std::max({size, std::abs(p.x - mesh[0][0].x), std::abs(p.y - mesh[0][0].y)});
      reach = std::max({reach, size, std::abs(p.x), std::abs(p.y)});
    }
  }
  constexpr double steps = 4000;
  constexpr double least_share_of_reach = 1e-14;
  if (reach > 1e300 || reach < 1e-280) {
    throw InputError(
        fmt::format("this cell is too {} for polylines in double precision, which need coordinates between "
                    "1e-280 and 1e300. Use --frame unit.",
                    reach > 1 ? "large" : "small"));
  }
  if (size / steps < least_share_of_reach * reach) {
    throw InputError(
        fmt::format("at {:g} from the origin, this cell is too small for polylines in double precision. Use "
                    "--frame unit.",
                    reach));
  }
  const double chosen = tolerance.value_or(size / steps);
  const double least = std::max(limits::contour_tolerance * size, least_share_of_reach * reach);
  if (!(chosen >= least)) {
    throw InputError(
        fmt::format("polylines in double precision cannot keep a tolerance of {:g} on this cell. Give a "
                    "--tolerance of at least {:.2g}.",
                    chosen, 1.05 * least));
  }
  return chosen;
}

/// At Chebyshev's points a polynomial of degree d is a cosine series, whose chords stay within (d Δθ)²/8 of
/// its largest value (Bernstein's inequality).
Polyline graph_of(const Multivariate& p, const AffineMap& view, double tolerance) {
  const double angle = std::acos(-1.0);
  const int steps = static_cast<int>(
      std::ceil(angle * std::max(p.degree(), 1) / std::sqrt(8 * std::clamp(tolerance, 1e-7, 1.0))));
  Polyline path;
  for (int k = 0; k <= steps; ++k) {
    const Point at{from_double((1 - std::cos(angle * k / steps)) / 2), 0};
    path.push_back({to_double(view(at).x), to_double(evaluate(p, at))});
  }
  return path;
}

std::vector<std::string> function_names(const Superconvergence& problem, const Quantity& quantity) {
  std::vector<std::string> names;
  for (const LeadingTerm& term : problem.terms()) {
    for (const Quantity::Part& part : quantity.parts)
      names.push_back(term.name + (quantity.parts.size() > 1 ? " " + part.name : ""));
  }
  return names;
}

}  // namespace

ContourMap contour_map(const Superconvergence& problem, const Quantity& quantity,
                       const std::vector<int>& elements, Frame frame, std::optional<double> tolerance) {
  const PeriodicCell& cell = problem.space().cell;
  ContourMap map{
      problem.space().degree, function_names(problem, quantity), {}, {}, outlines(cell, elements, frame)};
  map.graph = cell.dimension() == 1;
  map.gains = gains_an_order(problem.space(), quantity);
  const double allowed = checked_tolerance(map.mesh, tolerance);
  std::vector<std::vector<std::string>> vanishing(map.functions.size());
  for (const int element : elements) {
    const FrameMap to_frame(cell, element, frame);
    const AffineMap& from_local = problem.local_map(element);
    const ZeroSet zeros = problem.local_zeros(quantity, element);
    std::vector<ExactPoint> marks;
    for (const IsolatedZero& zero : zeros.points) {
      const ExactPoint point = marks.emplace_back(zero.point).mapped(to_frame.map.after(from_local));
      map.points.push_back({to_frame.coordinate(point, Axis::x).nearest_double(),
                            to_frame.coordinate(point, Axis::y).nearest_double()});
    }
    const Polygon region = mapped(cell.polygon(element), from_local.inverse());
    const AffineMap view = to_printed(to_frame).after(from_local);
    const std::vector<Multivariate> conditions = problem.local_conditions(quantity, element);
    for (int k = 0; k < conditions.size(); ++k) {
      if (conditions[k].is_zero()) vanishing[k].push_back(element_name(element));
      map.curves.push_back(
          {k, element,
           map.graph ? std::vector<Polyline>{graph_of(conditions[k], view, allowed)}
                     : trace_contours(primitive_in_plane(conditions[k]), region, allowed, marks, view)});
    }
  }
  std::ranges::stable_sort(map.curves, {}, &ContourMap::Curves::function);
  std::ranges::sort(map.points);
  map.points.erase(std::unique(map.points.begin(), map.points.end()), map.points.end());
  for (int k = 0; k < vanishing.size(); ++k) {
    if (vanishing[k].empty()) continue;
    map.notes.push_back(
        fmt::format("At degree {}, the function for {} is zero on all of {}, so it has no curves there.",
                    map.degree, map.functions[k], fmt::join(vanishing[k], ", ")));
  }
  if (std::string text = caveat(problem.space(), quantity); !text.empty())
    map.notes.push_back(std::move(text));
  return map;
}

}  // namespace superconv
