#pragma once

/// Loops and sorting over the nodes or cells of a large mesh. No result depends on the number of threads.

#include <cstdint>
#include <functional>
#include <vector>

#include "mesh/mesh_data.hpp"

namespace superconv::mesh {

/// Calls work(begin, end) on ranges that cover 0..count. If `units` is given, a long loop shows its progress
/// as `40% of UNITS`.
void for_ranges(Index count, int threads, const std::function<void(Index, Index)>& work,
                const char* units = nullptr);

struct Keyed {
  std::uint64_t key;
  Index item;
};

/// By key. Equal keys keep their order.
void sort_by_key(std::vector<Keyed>& entries, int threads);

/// Spreads the bits of a number, so that sums of these tell sets apart (the finaliser of SplitMix64).
inline std::uint64_t scrambled(std::uint64_t x) {
  x = (x + 1) * 0x9E3779B97F4A7C15;
  x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
  x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
  return x ^ (x >> 31);
}

}  // namespace superconv::mesh
