#include "periodic/contour_map.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "superconv/error.hpp"
#include "support/limits.hpp"

namespace superconv {
namespace {

Position stretched(Position p, const FrameMap& frame) {
  return {p.x * std::sqrt(to_double(frame.scale_squared.x)),
          p.y * std::sqrt(to_double(frame.scale_squared.y))};
}

Position printed(const Point& p, const FrameMap& frame) {
  const Point image = frame.map(p);
  return stretched({to_double(image.x), to_double(image.y)}, frame);
}

std::vector<Polyline> outlines(const PeriodicCell& cell, const std::vector<int>& elements, Frame frame) {
  std::vector<Polyline> mesh;
  for (int element = 0; element < cell.element_count(); ++element) {
    if (frame == Frame::reference && element != elements.front()) continue;
    Polyline& outline = mesh.emplace_back();
    for (const Point& corner : cell.polygon(element))
      outline.push_back(printed(corner, FrameMap(cell, element, frame)));
    outline.push_back(outline.front());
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
  const double chosen = tolerance.value_or(size / 4000);
  if (!std::isfinite(reach) || !(chosen >= limits::contour_tolerance * reach) || reach < 1e-100) {
    throw InputError(
        fmt::format("polylines in double precision cannot keep a tolerance of {:g} on a cell that reaches to "
                    "{:g}. Give a "
                    "--tolerance of at least {:g} of that, or use --frame unit.",
                    chosen, reach, limits::contour_tolerance));
  }
  return chosen;
}

std::vector<std::string> function_names(const Superconvergence& problem, const Quantity& quantity) {
  std::vector<std::string> names;
  for (const LeadingTerm& term : problem.terms()) {
    if (quantity.kind == Quantity::grad) {
      names.insert(names.end(), {term.name + " dx", term.name + " dy"});
    } else {
      names.push_back(term.name);
    }
  }
  return names;
}

}  // namespace

ContourMap contour_map(const Superconvergence& problem, const Quantity& quantity,
                       const std::vector<int>& elements, Frame frame, std::optional<double> tolerance) {
  const PeriodicCell& cell = problem.space().cell;
  if (frame == Frame::reference && elements.size() > 1) {
    throw InputError(
        "in the reference frame the elements would lie on top of each other. Choose one --element.");
  }
  ContourMap map{
      problem.space().degree, function_names(problem, quantity), {}, {}, outlines(cell, elements, frame)};
  const double allowed = checked_tolerance(map.mesh, tolerance);
  std::vector<std::vector<std::string>> vanishing(map.functions.size());
  for (const int element : elements) {
    const FrameMap to_frame(cell, element, frame);
    const AffineMap from_local = to_frame.map.after(problem.functions().local_map(element));
    const ZeroSet zeros = problem.local_zeros(quantity, element);
    std::vector<ExactPoint> marks;
    for (const IsolatedZero& zero : zeros.points) {
      const BallPoint box = marks.emplace_back(zero.point.mapped(from_local)).enclose(working_bits);
      const auto rounded = [](const Ball& value) { return value.sign() == 0 ? 0 : value.approximation(); };
      map.points.push_back(stretched({rounded(box.x), rounded(box.y)}, to_frame));
    }
    const Position stretch = stretched({1, 1}, to_frame);
    const Polygon region = mapped(cell.polygon(element), to_frame.map);
    const std::vector<IntegerPolynomial> conditions = problem.local_conditions(quantity, element);
    for (int k = 0; k < conditions.size(); ++k) {
      if (conditions[k].is_zero()) vanishing[k].push_back(element_name(element));
      std::vector<Polyline> paths = trace_contours(compose(conditions[k], from_local.inverse()), region,
                                                   allowed / std::max(stretch.x, stretch.y), marks);
      for (Polyline& path : paths) {
        for (Position& vertex : path) vertex = stretched(vertex, to_frame);
      }
      map.curves.push_back({k, element, std::move(paths)});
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
  if (std::string text = caveat(map.degree, quantity); !text.empty()) map.notes.push_back(std::move(text));
  return map;
}

}  // namespace superconv
