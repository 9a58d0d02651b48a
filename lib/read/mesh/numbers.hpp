#pragma once

/// Numbers as mesh files store them.

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

#include "mesh/mesh_data.hpp"

namespace superconv::mesh_files {

constexpr bool big_endian_host = std::endian::native == std::endian::big;

struct StorageType {
  std::size_t size;
  std::string_view xml_name, legacy_name;
};

/// In the order of mesh::Storage.
constexpr std::array<StorageType, 10> storage_types{{{1, "Int8", "char"},
                                                     {1, "UInt8", "unsigned_char"},
                                                     {2, "Int16", "short"},
                                                     {2, "UInt16", "unsigned_short"},
                                                     {4, "Int32", "int"},
                                                     {4, "UInt32", "unsigned_int"},
                                                     {8, "Int64", "vtktypeint64"},
                                                     {8, "UInt64", "vtktypeuint64"},
                                                     {4, "Float32", "float"},
                                                     {8, "Float64", "double"}}};

inline const StorageType& type_of(mesh::Storage storage) { return storage_types[static_cast<int>(storage)]; }

inline bool is_wide_integer(mesh::Storage storage) {
  return storage == mesh::Storage::int64 || storage == mesh::Storage::uint64;
}

/// Calls `visit` with a zero of the C++ type.
template <class Visit>
void with_type(mesh::Storage storage, const Visit& visit) {
  using enum mesh::Storage;
  // clang-format off
  switch (storage) {
    case int8: return visit(std::int8_t{});
    case uint8: return visit(std::uint8_t{});
    case int16: return visit(std::int16_t{});
    case uint16: return visit(std::uint16_t{});
    case int32: return visit(std::int32_t{});
    case uint32: return visit(std::uint32_t{});
    case int64: return visit(std::int64_t{});
    case uint64: return visit(std::uint64_t{});
    case float32: return visit(float{});
    case float64: return visit(double{});
  }
  // clang-format on
}

template <class Value>
Value load(const char* bytes, bool swapped) {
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
