#include "read/mesh/array_store.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <cmath>

#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv::mesh_files {
namespace {

std::string parent_of(const std::string& path) {
  return path.substr(0, std::max<std::size_t>(path.rfind('/'), 1));
}

}  // namespace

const StoredAttribute& StoredItem::attribute(std::string_view name) const {
  static const StoredAttribute absent;
  const auto found = std::ranges::find(attributes, name, &StoredAttribute::name);
  return found == attributes.end() ? absent : *found;
}

std::size_t StoredItem::row_size() const {
  std::size_t size = 1;
  for (std::size_t axis = 1; axis < shape.size(); ++axis) {
    if (size != 0 && shape[axis] > limits::mesh_file_bytes / size)
      damaged(fmt::format("the array {} is of an impossible size", shown(path)));
    size *= shape[axis];
  }
  return size;
}

void ArrayStore::learn(const std::string& path) {
  if (!described_.insert(path).second) return;
  for (StoredItem& item : describe(path)) items_.try_emplace(std::string(item.path), std::move(item));
}

const StoredItem* ArrayStore::find(const std::string& path) {
  if (!items_.contains(path) && !described_.contains(parent_of(path))) learn(path);
  const auto found = items_.find(path);
  return found == items_.end() ? nullptr : &found->second;
}

const StoredItem& ArrayStore::array(const std::string& path) {
  const StoredItem* item = find(path);
  if (item == nullptr || item->is_group) damaged(fmt::format("it lacks the array {}", shown(path)));
  return *item;
}

std::vector<const StoredItem*> ArrayStore::members(const std::string& group) {
  learn(group);
  std::vector<const StoredItem*> found;
  for (auto entry = items_.upper_bound(group); entry != items_.end() && entry->first.starts_with(group);
       ++entry) {
    if (parent_of(entry->first) == group) found.push_back(&entry->second);
  }
  return found;
}

std::string ArrayStore::checked_rows(const StoredItem& item, std::size_t first, std::size_t count) {
  if (!item.storage) {
    throw InputError(
        fmt::format("the array {} is not of plain integers or reals. Save it as such.", shown(item.path)));
  }
  if (first > item.rows() || count > item.rows() - first)
    damaged(fmt::format("the array {} has {} rows where {} are needed", shown(item.path), item.rows(),
                        first + count));
  const std::size_t row_bytes = item.row_bytes();
  allowance_.claim(count, row_bytes);
  if (count * row_bytes == 0) return "";
  return item.content.empty() ? stored_rows(item, first, count)
                              : item.content.substr(first * row_bytes, count * row_bytes);
}

mesh::DataArray ArrayStore::data(const StoredItem& item, std::size_t first, std::size_t count,
                                 std::size_t tuples, std::string name) {
  mesh::DataArray array{std::move(name), 1, {}, item.storage.value_or(mesh::Storage::float64)};
  if (is_wide_integer(array.storage)) {
    append(item, first, count, array.wide_integers);
    settle_wide_integers(array);
  } else {
    append(item, first, count, array.values);
  }
  set_components(array, tuples == 0 ? 0 : array.values.size(), tuples);
  // netCDF fills what was never written with this number.
  constexpr double unwritten = 9.9692099683868690e36;
  std::ranges::replace(array.values, unwritten, NAN);
  return array;
}

std::vector<std::string> ArrayStore::names(const std::string& path) {
  const StoredItem* item = find(path);
  if (item == nullptr) return {};
  if (item->rows() > limits::mesh_arrays) refuse_many_arrays();
  const std::string bytes = checked_rows(*item, 0, item->rows());
  std::vector<std::string> found;
  for (std::size_t row = 0; row < item->rows(); ++row) {
    const std::string_view text = std::string_view(bytes).substr(row * item->row_size(), item->row_size());
    found.push_back(clean_name(trimmed(text.substr(0, text.find('\0')))));
  }
  return found;
}

}  // namespace superconv::mesh_files
