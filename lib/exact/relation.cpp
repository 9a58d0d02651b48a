#include "exact/relation.hpp"

#include <algorithm>

#include "exact/matrix.hpp"

namespace superconv {

std::optional<std::vector<Integer>> guess_relation(const std::vector<Ball>& values, long bits) {
  const auto count = static_cast<int>(values.size());
  IntegerMatrix lattice(count, count + 1);
  for (int k = 0; k < count; ++k) {
    lattice(k, k) = 1;
    lattice(k, count) = values[k].fixed_point(bits);
  }
  std::vector<Integer> shortest = reduced_lattice(std::move(lattice)).transposed().column(0);
  const long size = std::ranges::max(shortest, {}, &Integer::bits).bits();
  if (size * count > bits - 20) return std::nullopt;
  shortest.pop_back();
  return shortest;
}

}  // namespace superconv
