#pragma once

/// The types in which mesh files store numbers.

#include <array>
#include <bit>
#include <string_view>

#include "mesh/mesh_data.hpp"

namespace superconv::mesh {

constexpr bool big_endian_host = std::endian::native == std::endian::big;

struct StorageType {
  std::size_t size;
  std::string_view xml_name, legacy_name;
};

/// In the order of Storage.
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

inline const StorageType& type_of(Storage storage) { return storage_types[static_cast<int>(storage)]; }

inline bool is_wide_integer(Storage storage) {
  return storage == Storage::int64 || storage == Storage::uint64;
}

/// Calls `visit` with a zero of the C++ type.
template <class Visit>
void with_type(Storage storage, const Visit& visit) {
  using enum Storage;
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

}  // namespace superconv::mesh
