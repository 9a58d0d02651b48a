#include "support/generated_files.hpp"

#include <fmt/format.h>

#include "support/file.hpp"
#include "support/packing.hpp"

namespace superconv {
namespace {

std::filesystem::path prepared(const std::string& folder, const std::string& name) {
  if (folder.empty() || folder == "-") throw InputError("--output must name a folder, such as results.");
  std::filesystem::path path = std::filesystem::path(folder) / name;
  std::error_code error;
  std::filesystem::create_directories(path.parent_path(), error);
  if (error) {
    throw InputError(fmt::format("cannot make the folder '{}': {}. Choose another --output.",
                                 path.parent_path().string(), error.message()));
  }
  check_writable(path);
  return path;
}

}  // namespace

void transfer(Packer& packer, GeneratedFile& file) { packer(file.path, file.content); }

void check_own_files(const std::string& folder, const std::vector<std::string>& names,
                     std::string_view mark) {
  constexpr std::size_t near_start = 200;
  for (const std::string& name : names) {
    const std::filesystem::path path = prepared(folder, name);
    const std::string start = file_start(path, near_start);
    if (start.empty() || start.find(mark) != std::string::npos) continue;
    throw InputError(fmt::format(
        "'{}' was not written by this command, which would replace it. Move it, or choose another --output.",
        path.string()));
  }
}

std::vector<std::string> write_files(const std::string& folder, const std::vector<GeneratedFile>& files) {
  std::vector<std::string> paths;
  for (const GeneratedFile& file : files) paths.push_back(prepared(folder, file.path).string());
  for (int k = 0; k < files.size(); ++k) write_file(paths[k], files[k].content);
  return paths;
}

}  // namespace superconv
