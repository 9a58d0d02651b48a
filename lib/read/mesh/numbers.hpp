#pragma once

/// From the bytes of a mesh file to numbers.

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include "mesh/storage.hpp"

namespace superconv::mesh_files {

template <class Value>
[[gnu::always_inline]] inline Value load(const char* bytes, bool swapped) {
  std::array<char, sizeof(Value)> copy;
  std::memcpy(copy.data(), bytes, sizeof(Value));
  if (swapped) std::ranges::reverse(copy);
  return std::bit_cast<Value>(copy);
}

/// Converts all of `bytes` to double, mesh::Index, std::int64_t or std::uint8_t. Throws InputError if an
/// integer does not fit, except that std::int64_t takes the bits of an unsigned one.
template <class Value>
void convert(std::string_view bytes, mesh::Storage storage, bool swapped, Value* out);

/// Fills `values` from `wide_integers`, and clears those if doubles hold them all.
void settle_wide_integers(mesh::DataArray& array);

/// For an array read from text: one that is declared single but has the digits of doubles becomes double.
void settle_text_storage(mesh::DataArray& array);

/// The first `count` bits, from the highest of each byte.
std::vector<double> unpacked_bits(std::string_view bytes, std::size_t count);

}  // namespace superconv::mesh_files
