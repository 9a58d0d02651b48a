#include "fem/numbering.hpp"

namespace superconv::fem {
namespace {

/// The sides of a mesh, chained from their lower vertex so that finding one takes a few steps.
class Sides {
 public:
  struct Side {
    int from;
    int to;
    int next;
    bool shared = false;
  };

  explicit Sides(int vertex_count) : first_(vertex_count, -1) {}

  const std::vector<Side>& all() const { return sides_; }

  int number(int from, int to) {
    for (int k = first_[from]; k >= 0; k = sides_[k].next) {
      if (sides_[k].to != to) continue;
      sides_[k].shared = true;
      return k;
    }
    sides_.push_back({from, to, first_[from]});
    return first_[from] = static_cast<int>(sides_.size()) - 1;
  }

 private:
  std::vector<int> first_;
  std::vector<Side> sides_;
};

}  // namespace

Numbering::Numbering(const Element& element, int vertex_count, const std::vector<int>& corners)
    : shared_(element.boundary_modes()),
      interior_(element.interior_modes()),
      element_count_(static_cast<int>(corners.size()) / element.corners()) {
  const int count = element.corners();
  const int modes = element.side_modes();
  Sides sides(vertex_count);
  unknowns_.reserve(corners.size() * element.degree);
  for (auto corner = corners.begin(); corner != corners.end(); corner += count) {
    unknowns_.insert(unknowns_.end(), corner, corner + count);
    negated_.resize(unknowns_.size());
    for (int k = 0; k < count; ++k) {
      const int from = corner[k];
      const int to = corner[(k + 1) % count];
      const int side = sides.number(std::min(from, to), std::max(from, to));
      for (int m = 0; m < modes; ++m) {
        unknowns_.push_back(vertex_count + side * modes + m);
        negated_.push_back(from > to && m % 2 == 1);
      }
    }
  }
  fixed_.resize(vertex_count + sides.all().size() * modes);
  for (int k = 0; k < sides.all().size(); ++k) {
    const Sides::Side& side = sides.all()[k];
    if (side.shared) continue;
    boundary_.push_back({side.from, side.to, vertex_count + k * modes});
    fixed_[side.from] = fixed_[side.to] = true;
    std::fill_n(fixed_.begin() + boundary_.back().first_mode, modes, true);
  }
}

}  // namespace superconv::fem
