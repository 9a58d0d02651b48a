#pragma once

/// What the readers of all mesh formats share. Their refusals leave it to the caller to name the file.

#include <string>
#include <string_view>
#include <vector>

#include "mesh/mesh_data.hpp"
#include "read/mesh/mesh_limits.hpp"
#include "support/large_vector.hpp"

namespace superconv::mesh_files {

/// Throws InputError for a file that contradicts its format or itself.
[[noreturn]] void damaged(const std::string& cause);

/// The start of a word from a file, in quotes and fit to be printed.
std::string shown(std::string_view word);

/// A name as UTF-8 on one line.
std::string clean_name(std::string_view bytes);

/// The memory that the files read so far may still claim.
class Allowance {
 public:
  void add_file(std::size_t bytes) { left_ += bytes * limits::mesh_expansion; }

  /// Throws InputError if `count` items of `size` bytes are too much.
  void claim(std::size_t count, std::size_t size);

  /// Adds `count` zeros.
  template <class Value>
  Value* extend(std::vector<Value>& values, std::size_t count) {
    claim(count, sizeof(Value));
    if (values.empty()) {
      values.reserve(count);
      prefer_huge_pages(values.data(), count * sizeof(Value));
    }
    values.resize(values.size() + count);
    return values.data() + values.size() - count;
  }

 private:
  std::size_t left_ = limits::mesh_base_bytes;
};

/// Adds a note unless it is there already.
void note(mesh::MeshData& mesh, const std::string& text);

/// Throws InputError past the limit on arrays.
void add_array(std::vector<mesh::DataArray>& arrays, mesh::DataArray array);

/// Replaces the tuples of an array by those at `sources`.
void gather(mesh::DataArray& array, const std::vector<mesh::Index>& sources, Allowance& allowance);

/// Throws InputError unless all offsets and indices are in range, and all arrays have the right length.
void check_mesh(const mesh::MeshData& mesh);

/// One mesh with the points and cells of all, in order. An array that one of them lacks is left out.
mesh::MeshData joined(std::vector<mesh::MeshData> pieces);

}  // namespace superconv::mesh_files
