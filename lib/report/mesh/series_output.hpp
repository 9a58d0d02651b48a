#pragma once

/// A series of meshes as ParaView's .pvd: NAME.pvd lists NAME_step1.vtu and so on, which lie beside it.

#include <filesystem>
#include <functional>

#include "mesh/mesh_data.hpp"

namespace superconv {

/// Until all steps are there, their files have temporary names.
class SeriesOutput {
 public:
  explicit SeriesOutput(const std::string& path);
  SeriesOutput(const SeriesOutput&) = delete;
  SeriesOutput& operator=(const SeriesOutput&) = delete;
  ~SeriesOutput();

  /// The path to write the step to. Throws InputError if its file would replace one of the `inputs`, or one
  /// that the old .pvd does not list.
  std::string add(const mesh::SeriesStep& step, const std::vector<std::string>& inputs);

  /// Gives the files their names, and returns the text of the .pvd.
  std::string finish();

 private:
  struct StepFile {
    std::filesystem::path temporary, target;
    double time;
  };

  std::filesystem::path path_;
  std::string old_listing_;
  std::vector<StepFile> files_;
  std::vector<std::string> inputs_;
};

/// Replaces all the files, or none if `produce` throws.
void write_series(const std::string& path, const std::function<void(SeriesOutput&)>& produce);

}  // namespace superconv
