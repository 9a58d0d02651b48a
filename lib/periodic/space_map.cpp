#include "periodic/space_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "superconv/error.hpp"
#include "support/notes.hpp"

namespace superconv {
namespace {

/// As a share of the largest coordinate. Each vertex of a curve costs an exact solve.
constexpr double least_space_tolerance = 1e-7;

SpacePath stretched_path(SpacePath path, const FrameMap& frame) {
  const SpacePosition squares = approximate(frame.scale_squared);
  for (SpacePosition& vertex : path) {
    for (int k = 0; k < 3; ++k) vertex[k] *= std::sqrt(squares[k]);
  }
  return path;
}

double curve_tolerance(const std::vector<SpacePath>& mesh, std::optional<double> tolerance) {
  double size = 0;
  double reach = 0;
  for (const SpacePath& corners : mesh) {
    for (const SpacePosition& corner : corners) {
      for (int k = 0; k < 3; ++k) {
        size = std::max(size, std::abs(corner[k] - mesh[0][0][k]));
        reach = std::max({reach, size, std::abs(corner[k])});
      }
    }
  }
  const double chosen = tolerance.value_or(size / 4000);
  if (!(reach > 1e-100 && reach < 1e100 && chosen >= least_space_tolerance * reach)) {
    throw InputError(
        fmt::format("curves in space cannot keep a tolerance of {:g} on a cell that reaches to {:g}. Give a "
                    "--tolerance of at least {:g} of that, or use --frame unit.",
                    chosen, reach, least_space_tolerance));
  }
  return chosen;
}

}  // namespace

SpaceMap space_map(const Superconvergence& problem, const Quantity& quantity,
                   const std::vector<int>& elements, Frame frame, std::optional<double> tolerance) {
  const PeriodicCell& cell = problem.scheme().cell;
  SpaceMap map{problem.scheme().degree};
  for (int element = 0; element < cell.element_count(); ++element) {
    if (frame != Frame::reference || element == elements.front())
      map.mesh.push_back(printed_corners(cell, element, frame));
  }
  const double allowed = curve_tolerance(map.mesh, tolerance);
  for (const int element : elements) {
    const FrameMap to_frame(cell, element, frame);
    const ZeroSet zeros = mapped(problem.zeros(quantity, element), to_frame.map);
    const Polyhedron region(mapped(cell.corners(element), to_frame.map));
    const double stretch = std::ranges::max(stretched_path({{1, 1, 1}}, to_frame)[0]);
    SpaceMap::Part part{element, printed_corners(cell, element, frame)};
    for (const auto& [a, b] : region.edges()) part.edges.push_back({part.corners[a], part.corners[b]});
    for (const IsolatedZero& zero : zeros.points)
      part.points.push_back({stretched_path({approximate(zero.point)}, to_frame)[0], zero.location});
    for (const Polynomials& curve : zeros.space_curves) {
      for (const SpacePath& path : curve_polylines(curve, region, allowed / stretch))
        part.curves.push_back(stretched_path(path, to_frame));
    }
    for (const Multivariate& surface : zeros.surfaces) {
      for (const SpacePath& polygon : surface_polygons(surface, region))
        part.polygons.push_back(stretched_path(polygon, to_frame));
    }
    map.everywhere = map.everywhere || zeros.everywhere;
    if (zeros.empty() || zeros.everywhere) {
      map.notes.push_back(fmt::format("At degree {}, {} point of {} is superconvergent.", map.degree,
                                      zeros.everywhere ? "every" : "no", element_name(element)));
    }
    map.parts.push_back(std::move(part));
  }
  add_notes(map.notes, caveats(problem.scheme(), problem.equation(), quantity));
  map.remarks = figure_remarks(problem.scheme(), problem.equation(), quantity);
  return map;
}

}  // namespace superconv
