#pragma once

/// Follows a pattern through a mesh. Every vertex is held to one lattice, and not only to its neighbours, so a
/// slow drift does not pass.

#include "zones/search_state.hpp"
#include "zones/zone.hpp"

namespace superconv::zones {

class Growth {
 public:
  explicit Growth(const SearchState& state);

  /// The seed is the pattern's first element. Empty if the cells that fit are no zone.
  std::optional<Zone> zone_at(Index seed, Pattern pattern);

  struct Member {
    Index cell = mesh::none;
    /// Which copy of which element it is.
    ShiftedItem copy;
    /// For each of its vertices, the corner of that element.
    std::array<std::uint8_t, 8> corners{};
  };
  /// The cells that fit in the last call.
  const std::vector<Member>& members() const { return members_; }

 private:
  /// Returns the largest difference in a coordinate from the copy, and sets the corners.
  double misfit(Member& member) const;
  void try_to_add(Index cell, const ShiftedItem& copy);
  /// Calls `visit` with the cell across each facet, or `none`, unless it is a member, and the facet's place in `links_`.
  template <class Visit>
  void visit_facets(const Member& member, const Visit& visit) const;
  void spread();
  void refit();
  void tabulate_corners();

  bool repeats_in_every_direction() const;
  bool is_convex() const;
  bool has_core();
  void measure_border();

  const SearchState& state_;
  Zone zone_;
  std::vector<ShiftedItem> links_;
  std::vector<Corners> corners_;
  std::vector<Member> members_;
  /// The cells next to the members that did not fit, each with the copy that it should be.
  std::vector<std::pair<Index, ShiftedItem>> misfits_;
  /// The members with a facet on the border, by their place, each with that facet's place in `links_`.
  std::vector<std::pair<Index, int>> border_;
  /// By cell, for the members.
  std::vector<std::uint16_t> element_of_;
  Marks is_member_, is_on_border_;
};

}  // namespace superconv::zones
