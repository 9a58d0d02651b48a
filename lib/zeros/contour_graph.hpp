#pragma once

/// Short segments of curves, joined into as few and as short polylines as a tolerance allows.

#include <map>
#include <set>

#include "zeros/contours.hpp"

namespace superconv {

class ContourGraph {
 public:
  /// A vertex that stays, even if no segment reaches it.
  void pin(Position at);
  void add_vertex(Position at);
  void connect(Position a, Position b);

  /// Polylines run between ends and junctions. None moves by more than the tolerance.
  std::vector<Polyline> polylines(double tolerance) &&;

 private:
  Polyline walk(Position from, const std::set<Position>& stops);
  Polyline simplified(const Polyline& path, double tolerance) const;

  std::map<Position, std::set<Position>> neighbours_;
  std::set<Position> pinned_;
};

double distance_to_segment(Position point, Position a, Position b);

}  // namespace superconv
