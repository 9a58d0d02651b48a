#include "report/mesh/output_array.hpp"

#include <cmath>
#include <cstring>
#include <limits>

#include "mesh/storage.hpp"
#include "mesh/vtk_numbers.hpp"
#include "support/threads.hpp"

namespace superconv::mesh_files {
namespace {

using mesh::Storage;

}  // namespace

bool holds_exactly(Storage storage, const std::vector<double>& values) {
  bool holds = true;
  with_type(storage, [&]<class Stored>(Stored) {
    using Limits = std::numeric_limits<Stored>;
    if constexpr (std::is_integral_v<Stored>) {
      holds = std::ranges::all_of(values, [](double value) {
        return value >= static_cast<double>(Limits::min()) &&
               value < static_cast<double>(Limits::max()) + 1 &&
               static_cast<double>(static_cast<Stored>(value)) == value;
      });
    } else if constexpr (std::is_same_v<Stored, float>) {
      holds = std::ranges::all_of(
          values, [](double value) { return std::isnan(value) || static_cast<float>(value) == value; });
    }
  });
  return holds;
}

template <class Value>
OutputArray column_of(std::span<const Value> values, Storage storage) {
  return {storage, values.size(), [=](std::size_t first, std::size_t count, bool swapped, char* out) {
            with_type(storage, [&]<class Stored>(Stored) {
              const Value* const in = values.data() + first;
              char* const bytes = out;
              const std::size_t length = count;
              if constexpr (std::is_same_v<Stored, Value>) {
                std::memcpy(bytes, in, length * sizeof(Stored));
              } else {
                for (std::size_t k = 0; k < length; ++k) {
                  const auto stored = static_cast<Stored>(in[k]);
                  std::memcpy(bytes + k * sizeof(Stored), &stored, sizeof(Stored));
                }
              }
              for (std::size_t k = 0; swapped && k < length; ++k)
                std::reverse(bytes + k * sizeof(Stored), bytes + (k + 1) * sizeof(Stored));
            });
          }};
}

template OutputArray column_of(std::span<const double>, Storage);
template OutputArray column_of(std::span<const mesh::Index>, Storage);
template OutputArray column_of(std::span<const std::int64_t>, Storage);
template OutputArray column_of(std::span<const std::uint8_t>, Storage);

OutputArray column_of(const mesh::DataArray& array) {
  if (!array.wide_integers.empty() && array.wide_integers.size() == array.values.size())
    return column_of<std::int64_t>(array.wide_integers, array.storage);
  return column_of<double>(array.values,
                           holds_exactly(array.storage, array.values) ? array.storage : Storage::float64);
}

void write_parts(std::size_t count, int threads, const ByteSink& sink,
                 const std::function<std::string(std::size_t)>& make) {
  const std::size_t batch = threads <= 1 ? 1 : 8 * std::min(threads, 16);
  for (std::size_t first = 0; first < count; first += batch) {
    std::vector<std::string> parts(std::min(batch, count - first));
    parallel_for(static_cast<int>(parts.size()), threads, [&](int k) { parts[k] = make(first + k); });
    for (const std::string& part : parts) sink(part);
  }
}

VtkCells::VtkCells(const mesh::MeshData& mesh) : cells_(&mesh) {
  if (std::ranges::count(mesh.types, vtk::lagrange_pyramid) == 0) return;
  cells_ = &changed_;
  for (mesh::Index cell = 0; cell < mesh.cell_count(); ++cell) {
    std::int64_t count = mesh.offsets[cell + 1] - mesh.offsets[cell];
    std::uint8_t type = mesh.types[cell];
    if (type == vtk::lagrange_pyramid && count == 5) type = vtk::pyramid;
    if (type == vtk::lagrange_pyramid && count == 14) {
      type = vtk::quadratic_pyramid;
      count = 13;
    }
    const auto first = mesh.connectivity.begin() + mesh.offsets[cell];
    changed_.types.push_back(type);
    changed_.connectivity.insert(changed_.connectivity.end(), first, first + count);
    changed_.offsets.push_back(std::ssize(changed_.connectivity));
  }
}

std::vector<std::string> VtkCells::notes() const {
  if (cells_ != &changed_) return {};
  return {"VTK has no pyramid of 14 nodes, so those are written without the centres of their bases."};
}

bool VtkCells::has_lagrange_hexahedra() const {
  return std::ranges::count(cells_->types, vtk::lagrange_hexahedron) > 0;
}

}  // namespace superconv::mesh_files
