#include "read/mesh/reading.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "read/encoding.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv::mesh_files {

using mesh::DataArray;
using mesh::MeshData;

void damaged(const std::string& cause) {
  throw InputError(cause + ". The file is damaged or cut short: write or copy it again.");
}

std::string shown(std::string_view word) {
  std::string text(word.substr(0, 60));
  std::ranges::replace_if(
      text, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + text + "'";
}

std::string clean_name(std::string_view bytes) {
  std::string name(bytes);
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
  if (std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; })) return name;
  // The space keeps the first bytes from being taken for a byte-order mark.
  return decoded_text(" " + name).substr(1);
}

void Allowance::claim(std::size_t count, std::size_t size) {
  if (size != 0 && count > left_ / size) {
    throw InputError(fmt::format(
        "its data would expand past the limit of {} MB and {} times the size of the file. If its counts are "
        "right, save it as an unstructured grid without compression.",
        limits::mesh_base_bytes / 1'000'000, limits::mesh_expansion));
  }
  left_ -= count * size;
}

void note(MeshData& mesh, const std::string& text) {
  constexpr int most_notes = 20;
  if (mesh.notes.size() < most_notes && std::ranges::count(mesh.notes, text) == 0) mesh.notes.push_back(text);
}

void TagPlaces::set(std::int64_t tag, mesh::Index place) {
  if (tag < 0 || tag > 8 * ++count_ + 1'000'000) {
    sparse_[tag] = place;
    return;
  }
  if (tag >= dense_.size()) dense_.resize(tag + 1, absent);
  dense_[tag] = place;
}

std::size_t choose_step(MeshData& mesh, const std::vector<double>& times, int wanted) {
  const int count = std::max(static_cast<int>(times.size()), 1);
  if (wanted > count) {
    throw InputError(
        count == 1 ? fmt::format("it has no step {}, as it holds only one. Leave out --step.", wanted)
                   : fmt::format("it has no step {}. Give --step a number from 1 to {}.", wanted, count));
  }
  mesh.step = {wanted == last_step ? count : wanted, count};
  if (!times.empty()) mesh.step.time = times[mesh.step.number - 1];
  if (wanted == last_step && count > 1) {
    note(mesh,
         fmt::format("The file has {} time steps. The last, at time {:g}, is taken. For others, give --step.",
                     count, times.back()));
  }
  return mesh.step.number - 1;
}

void pad_points(DataArray& points, Allowance& allowance) {
  points.name = "Points";
  if (points.components == 3) return;
  const std::size_t count = points.values.size() / points.components;
  DataArray padded{points.name, 3, {}, points.storage, points.text_digits};
  double* out = allowance.extend(padded.values, 3 * count);
  for (std::size_t k = 0; k < count; ++k)
    std::copy_n(&points.values[k * points.components], points.components, out + 3 * k);
  points = std::move(padded);
}

DataArray points_from_axes(const std::vector<DataArray>& axes, Allowance& allowance) {
  const std::size_t count = axes[0].values.size();
  DataArray points{"Points", 3, {}, axes[0].storage, axes[0].text_digits};
  allowance.extend(points.values, 3 * count);
  for (std::size_t a = 0; a < axes.size(); ++a) {
    if (axes[a].values.size() != count) damaged("its coordinates differ in length");
    for (std::size_t k = 0; k < count; ++k) points.values[3 * k + a] = axes[a].values[k];
  }
  return points;
}

void add_uniform_cells(MeshData& mesh, std::uint8_t type, std::size_t count, std::size_t nodes,
                       Allowance& allowance) {
  std::int64_t end = mesh.offsets.back();
  std::generate_n(allowance.extend(mesh.offsets, count), count,
                  [&] { return end += static_cast<std::int64_t>(nodes); });
  mesh.types.insert(mesh.types.end(), count, type);
}

void add_regions(MeshData& mesh, std::string name, std::vector<double> labels) {
  while (find_array(mesh.cell_data, name) != nullptr) name += "_id";
  mesh.default_regions = name;
  add_array(mesh.cell_data, {name, 1, std::move(labels), mesh::Storage::int32});
}

void set_components(DataArray& array, std::size_t count, std::size_t tuples) {
  if (count == 0 && tuples == 0) return;
  if (tuples == 0 || count == 0 || count % tuples != 0 || count / tuples > limits::mesh_components)
    damaged(
        fmt::format("the array {} has {} values for {} points or cells", shown(array.name), count, tuples));
  array.components = static_cast<int>(count / tuples);
}

void refuse_many_arrays() {
  throw InputError(fmt::format("it has over {} arrays. Save only those you need.", limits::mesh_arrays));
}

void add_array(std::vector<DataArray>& arrays, DataArray array) {
  if (arrays.size() == limits::mesh_arrays) refuse_many_arrays();
  arrays.push_back(std::move(array));
}

void gather(DataArray& array, const std::vector<mesh::Index>& sources, Allowance& allowance) {
  const std::size_t width = array.components;
  const auto replace = [&]<class Value>(std::vector<Value>& values) {
    std::vector<Value> result;
    Value* next = allowance.extend(result, sources.size() * width);
    for (const mesh::Index source : sources) next = std::copy_n(&values[source * width], width, next);
    values = std::move(result);
  };
  replace(array.values);
  if (!array.wide_integers.empty()) replace(array.wide_integers);
}

void check_mesh(const MeshData& mesh) {
  const std::size_t points = mesh.points.values.size() / 3, cells = mesh.types.size();
  if (std::max(points, cells) > limits::mesh_items) {
    throw InputError(
        fmt::format("it has over {} points or cells. Split it into pieces.", limits::mesh_items));
  }
  if (mesh.offsets.size() != cells + 1)
    damaged(fmt::format("it has {} cells but {} cell types", mesh.offsets.size() - 1, cells));
  if (mesh.offsets[0] != 0 || mesh.offsets.back() != mesh.connectivity.size() ||
      !std::ranges::is_sorted(mesh.offsets))
    damaged("the offsets of its cells do not rise from 0 to the length of the connectivity");
  const auto stray =
      std::ranges::find_if(mesh.connectivity, [&](std::size_t node) { return node >= points; });
  if (stray != mesh.connectivity.end())
    damaged(fmt::format("a cell has the point index {}, out of range for {} points", *stray, points));
  for (const auto& [arrays, count] : {std::pair{&mesh.point_data, points}, {&mesh.cell_data, cells}}) {
    for (const DataArray& array : *arrays) {
      if (array.values.size() == count * array.components) continue;
      damaged(fmt::format("the array {} has {} values where {} are needed", shown(array.name),
                          array.values.size(), count * array.components));
    }
  }
}

}  // namespace superconv::mesh_files
