#include "zeros/contour_graph.hpp"

#include <algorithm>
#include <cmath>

namespace superconv {

double distance_to_segment(Position point, Position a, Position b) {
  const Position along{b.x - a.x, b.y - a.y};
  const Position off{point.x - a.x, point.y - a.y};
  const double length_squared = along.x * along.x + along.y * along.y;
  const double t =
      length_squared > 0 ? std::clamp((off.x * along.x + off.y * along.y) / length_squared, 0.0, 1.0) : 0;
  return std::hypot(off.x - t * along.x, off.y - t * along.y);
}

void ContourGraph::pin(Position at) {
  add_vertex(at);
  pinned_.insert(at);
}

void ContourGraph::add_vertex(Position at) { neighbours_.try_emplace(at); }

void ContourGraph::connect(Position a, Position b) {
  add_vertex(a);
  if (a == b) return;
  neighbours_[a].insert(b);
  neighbours_[b].insert(a);
}

/// Uses up the segments that it passes.
Polyline ContourGraph::walk(Position from, const std::set<Position>& stops) {
  Polyline path{from};
  do {
    std::set<Position>& onward = neighbours_[path.back()];
    const Position next = onward.extract(onward.begin()).value();
    neighbours_[next].erase(path.back());
    path.push_back(next);
  } while (!stops.contains(path.back()) && path.back() != from);
  return path;
}

/// Douglas and Peucker's algorithm, between pinned vertices. A loop keeps some area however small it is.
Polyline ContourGraph::simplified(const Polyline& path, double tolerance) const {
  const auto last = static_cast<int>(path.size()) - 1;
  std::set<int> kept{0, last};
  if (path.front() == path.back()) kept.insert({last / 3, 2 * last / 3});
  for (int k = 0; k < last; ++k) {
    if (pinned_.contains(path[k])) kept.insert(k);
  }
  for (auto start = kept.begin(); *start != last;) {
    const int end = *std::next(start);
    std::pair<double, int> furthest{tolerance, -1};
    for (int k = *start + 1; k < end; ++k) {
      furthest = std::max(furthest, {distance_to_segment(path[k], path[*start], path[end]), k});
    }
    if (furthest.second < 0) {
      ++start;
    } else {
      kept.insert(furthest.second);
    }
  }
  Polyline result;
  for (const int k : kept) result.push_back(path[k]);
  return result;
}

std::vector<Polyline> ContourGraph::polylines(double tolerance) && {
  std::vector<Polyline> paths;
  std::set<Position> stops;
  for (const auto& [vertex, onward] : neighbours_) {
    if (onward.empty()) paths.push_back({vertex});
    if (onward.size() != 2) stops.insert(vertex);
  }
  const auto leave = [&](Position vertex) {
    while (!neighbours_[vertex].empty()) paths.push_back(simplified(walk(vertex, stops), tolerance));
  };
  std::ranges::for_each(stops, leave);
  for (const auto& entry : neighbours_) leave(entry.first);  // the loops
  return paths;
}

}  // namespace superconv
