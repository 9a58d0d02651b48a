#include "mesh/given_arrays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "support/names.hpp"

namespace superconv::mesh {
namespace {

void check_countable(std::size_t count, const char* what) {
  if (count > std::numeric_limits<Index>::max() / 2)
    throw InputError(
        fmt::format("there are {} {}, which is too many for one call. Partition the mesh.", count, what));
}

int nodes_per_cell(const MeshArrays& arrays, int number) {
  constexpr int most_nodes = 27;
  std::vector<int> counts;
  for (int count = 1; count <= most_nodes; ++count) {
    if (cell_type(number, count)) counts.push_back(count);
  }
  const std::string& name = arrays.cell_type;
  const std::string digits = name.substr(name.find_last_not_of("0123456789") + 1);
  const int implied = !digits.empty() ? std::stoi(digits) : counts.size() == 1 ? counts.front() : 0;
  const int count = arrays.nodes_per_cell == 0 ? implied : arrays.nodes_per_cell;
  if (count == 0) throw InputError(fmt::format("cells of type {} need nodes_per_cell.", excerpt(name)));
  if ((implied != 0 && count != implied) || !cell_type(number, count))
    throw InputError(fmt::format("a cell of type {} cannot have {} nodes.", excerpt(name), count));
  return count;
}

}  // namespace

GivenArrays::GivenArrays(const MeshArrays& arrays, Values values) {
  if ((arrays.coordinates != 2 && arrays.coordinates != 3) ||
      arrays.points.size() % arrays.coordinates != 0) {
    throw InputError(
        fmt::format("the points are {} numbers with {} coordinates each. Give 2 or 3 for every point.",
                    arrays.points.size(), arrays.coordinates));
  }
  const std::size_t points = arrays.points.size() / arrays.coordinates;
  check_countable(points, "points");
  if (values == Values::needed &&
      (arrays.components < 1 || arrays.values.size() != points * arrays.components)) {
    throw InputError(fmt::format(
        "there are {} values for {} points with {} components. Give one for each point and component.",
        arrays.values.size(), points, arrays.components));
  }
  view_.points = arrays.points;
  view_.coordinates = arrays.coordinates;
  view_.values = values == Values::needed ? arrays.values : std::span<const double>();
  view_.components = values == Values::needed ? arrays.components : 0;
  take_cells(arrays);
  take_types(arrays);
  for (const auto& [size, name] :
       {std::pair(arrays.regions.size(), "regions"), {arrays.ghosts.size(), "ghosts"}}) {
    if (size != 0 && size != view_.cell_count())
      throw InputError(fmt::format("{} has {} entries for {} cells.", name, size, view_.cell_count()));
  }
  view_.regions = arrays.regions;
  ghosts_.assign(arrays.ghosts.begin(), arrays.ghosts.end());
  view_.ghosts = ghosts_;
  if (!arrays.point_ghosts.empty() && arrays.point_ghosts.size() != points)
    throw InputError(
        fmt::format("point_ghosts has {} entries for {} points.", arrays.point_ghosts.size(), points));
  point_ghosts_.assign(arrays.point_ghosts.begin(), arrays.point_ghosts.end());
  view_.point_ghosts = point_ghosts_;
}

void GivenArrays::take_cells(const MeshArrays& arrays) {
  const auto check = [&](const auto& cells) {
    for (const std::int64_t point : cells) {
      if (point >= 0 && point < view_.point_count()) continue;
      throw InputError(fmt::format("a cell names point {}, but there are {} points. Count them from 0.",
                                   point, view_.point_count()));
    }
  };
  std::visit(check, arrays.cells);
  if (const auto* wide = std::get_if<std::span<const std::int64_t>>(&arrays.cells)) {
    connectivity_.assign(wide->begin(), wide->end());
    view_.connectivity = connectivity_;
  } else {
    view_.connectivity = std::get<std::span<const Index>>(arrays.cells);
  }
}

void GivenArrays::take_types(const MeshArrays& arrays) {
  const auto length = std::ssize(view_.connectivity);
  if (arrays.cell_type.empty() == arrays.types.empty())
    throw InputError("give either cell_type, such as triangle6, or types and offsets.");
  if (arrays.cell_type.empty()) {
    check_countable(arrays.types.size(), "cells");
    if (arrays.offsets.size() != arrays.types.size() + 1 || arrays.offsets.front() != 0 ||
        arrays.offsets.back() != length || !std::ranges::is_sorted(arrays.offsets)) {
      throw InputError(
          fmt::format("offsets must be {} numbers that rise from 0 to {}.", arrays.types.size() + 1, length));
    }
    view_.types = arrays.types;
    view_.offsets = arrays.offsets;
    return;
  }
  const int number = cell_type_number(arrays.cell_type);
  const int nodes = nodes_per_cell(arrays, number);
  if (length % nodes != 0)
    throw InputError(fmt::format("the cells hold {} indices, which is no multiple of {}.", length, nodes));
  check_countable(length / nodes, "cells");
  types_.assign(length / nodes, static_cast<std::uint8_t>(number));
  offsets_.resize(types_.size() + 1);
  for (std::int64_t cell = 0; cell < offsets_.size(); ++cell) offsets_[cell] = cell * nodes;
  view_.types = types_;
  view_.offsets = offsets_;
}

}  // namespace superconv::mesh
