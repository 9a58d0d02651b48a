#pragma once

/// Whole files in, whole files out.

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace superconv {

/// The bytes of a file, or of standard input for `-`. Throws InputError if it is unreadable or longer than
/// `limit`.
std::string read_file(const std::string& path, std::size_t limit);

/// The bytes of a file as `read_file` gives them, but without a copy if it is a regular file.
class MappedFile {
 public:
  MappedFile(const std::string& path, std::size_t limit);
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;
  ~MappedFile();

  std::string_view bytes() const { return mapping_.empty() ? copy_ : mapping_; }

 private:
  std::string_view mapping_;
  std::string copy_;
};

/// The line feeds in a regular file, counted without keeping it. Zero for anything else, or if it is longer
/// than `limit`.
std::size_t count_line_feeds(const std::string& path, std::size_t limit);

/// Throws InputError if `write_file` is sure to fail, so that a long computation is not wasted.
void check_writable(const std::filesystem::path& path);

/// Replaces the file whole or not at all, even on a full disk or Ctrl-C. Throws Unfinished if writing fails.
void write_file(const std::filesystem::path& path, std::string_view content);

using ByteSink = std::function<void(std::string_view)>;

/// As `write_file`, for content that `produce` hands to a sink part by part. If it throws, the file is kept.
void write_file_in_parts(const std::filesystem::path& path,
                         const std::function<void(const ByteSink&)>& produce);

/// Throws Unfinished if writing fails.
void write_standard_output(std::string_view content);

}  // namespace superconv
