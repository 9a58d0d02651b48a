#include "read/mesh/numbers.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "read/mesh/reading.hpp"

namespace superconv::mesh_files {
namespace {

template <class Value, class Stored>
bool fits(Stored stored) {
  if constexpr (std::is_floating_point_v<Value>) {
    return true;
  } else if constexpr (std::is_floating_point_v<Stored>) {
    return stored >= 0 && stored < static_cast<Stored>(std::numeric_limits<Value>::max()) &&
           stored == std::floor(stored);
  } else {
    return sizeof(Value) == 8 || std::in_range<Value>(stored);
  }
}

}  // namespace

template <class Value>
void convert(std::string_view bytes, mesh::Storage storage, bool swapped, Value* out) {
  with_type(storage, [=]<class Stored>(Stored) {
    const std::size_t count = bytes.size() / sizeof(Stored);
    const auto convert_all = [=](auto reversed) {
      for (std::size_t k = 0; k < count; ++k) {
        const auto stored = load<Stored>(bytes.data() + k * sizeof(Stored), reversed);
        if (!fits<Value>(stored)) damaged("an index or cell type is out of range");
        out[k] = static_cast<Value>(stored);
      }
    };
    swapped ? convert_all(std::true_type()) : convert_all(std::false_type());
  });
}

template void convert(std::string_view, mesh::Storage, bool, double*);
template void convert(std::string_view, mesh::Storage, bool, mesh::Index*);
template void convert(std::string_view, mesh::Storage, bool, std::int64_t*);
template void convert(std::string_view, mesh::Storage, bool, std::uint8_t*);

void settle_wide_integers(mesh::DataArray& array) {
  const bool is_signed = array.storage == mesh::Storage::int64;
  array.values.reserve(array.wide_integers.size());
  for (const std::int64_t bits : array.wide_integers)
    array.values.push_back(is_signed ? static_cast<double>(bits)
                                     : static_cast<double>(static_cast<std::uint64_t>(bits)));
  if (std::ranges::all_of(array.values, [](double value) { return std::abs(value) < 0x1p53; }))
    array.wide_integers = std::vector<std::int64_t>();
}

void settle_text_storage(mesh::DataArray& array) {
  if (array.storage != mesh::Storage::float32 ||
      array.text_digits <= std::numeric_limits<float>::max_digits10)
    return;
  const double rounding = std::pow(10.0, 1 - std::min(array.text_digits, 15));
  const auto is_finer = [&](double value) {
    return std::abs(value - static_cast<float>(value)) > rounding * std::abs(value);
  };
  if (std::ranges::any_of(array.values, is_finer)) array.storage = mesh::Storage::float64;
}

std::vector<double> unpacked_bits(std::string_view bytes, std::size_t count) {
  std::vector<double> bits(count);
  for (std::size_t k = 0; k < count; ++k)
    bits[k] = static_cast<unsigned char>(bytes[k / 8]) >> (7 - k % 8) & 1;
  return bits;
}

}  // namespace superconv::mesh_files
