#pragma once

/// For the tests of mesh files.

#include <algorithm>

#include "fuzz/mesh_readers.hpp"
#include "harness/support.hpp"

namespace superconv::testing {

inline std::string sample_mesh(const std::string& name) { return source_path("tests/data/meshes/" + name); }

inline std::string solver_file(const std::string& name) { return source_path("tests/data/solvers/" + name); }

/// The files of some folders of tests/fuzz/corpus/ whose names start with `prefix`.
inline std::vector<std::string> corpus_files(const std::vector<std::string>& readers,
                                             const std::string& prefix) {
  std::vector<std::string> files;
  for (const std::string& reader : readers) {
    for (const auto& file : std::filesystem::directory_iterator(source_path("tests/fuzz/corpus/" + reader))) {
      if (file.path().filename().string().starts_with(prefix)) files.push_back(file.path().string());
    }
  }
  return files;
}

inline const mesh::DataArray& named(const std::vector<mesh::DataArray>& arrays, std::string_view name) {
  return arrays.at(std::ranges::find(arrays, name, &mesh::DataArray::name) - arrays.begin());
}

/// Throws if the text lacks `part`.
inline std::string replaced_once(std::string text, std::string_view part, std::string_view replacement) {
  return text.replace(text.find(part), part.size(), replacement);
}

}  // namespace superconv::testing
