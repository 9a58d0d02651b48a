#include "support/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <fstream>
#include <iostream>
#include <utility>

#include "superconv/error.hpp"

namespace superconv {
namespace {

namespace fs = std::filesystem;

template <class Visit>
void for_each_block(std::istream& in, const Visit& visit) {
  std::array<char, 1 << 16> block{};
  while (in.read(block.data(), block.size()) || in.gcount() > 0)
    visit(std::string_view(block.data(), in.gcount()));
}

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

/// Holds signals back while a temporary file exists, so that none is left behind.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t held;
    sigemptyset(&held);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &before_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

/// Devices and pipes must be written in place, and so must /dev/stdout when the shell has sent it to a file.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || path == "/dev/stdout" || path == "/dev/stderr" ||
         path.parent_path() == "/dev/fd";
}

/// Follows links, so that the file is replaced and the link is kept.
fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path target = fs::weakly_canonical(fs::absolute(path), error);
  return error ? fs::absolute(path) : target;
}

/// A file open for writing, whose failures name the path that the user gave.
class OpenFile {
 public:
  OpenFile(const fs::path& path, int flags, fs::path shown)
      : shown_(std::move(shown)), descriptor_(open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666)) {
    require(descriptor_ >= 0);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  void copy_mode(const fs::path& other) const {
    if (struct stat old{}; stat(other.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode);
  }

  void fill_and_close(const std::function<void(const ByteSink&)>& produce) {
    produce([&](std::string_view part) { require(write_all(descriptor_, part)); });
    require(close(std::exchange(descriptor_, -1)) == 0);
  }

  void require(bool success) const {
    if (success) return;
    const char* cause = std::strerror(errno);
    throw Unfinished(
        fmt::format("cannot write '{}': {}. Free some space, or write elsewhere.", shown_.string(), cause));
  }

 private:
  fs::path shown_;
  int descriptor_;
};

void replace(const fs::path& path, const std::function<void(const ByteSink&)>& produce) {
  // Several threads may write into one folder.
  static std::atomic<unsigned> serial = 0;
  const DeferredSignals deferred;
  const fs::path target = resolved(path);
  const fs::path temporary = target.parent_path() / fmt::format(".superconv-{}-{}.part", getpid(), serial++);
  OpenFile file(temporary, O_CREAT | O_EXCL, path);
  try {
    file.copy_mode(target);
    file.fill_and_close(produce);
    file.require(rename(temporary.c_str(), target.c_str()) == 0);
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

std::string read_file(const std::string& path, std::size_t limit) {
  const auto too_long = [&] {
    return InputError(fmt::format(
        "'{}' is larger than the limit of {} bytes. Check that it is the file you mean.", path, limit));
  };
  std::ifstream file;
  if (path != "-") {
    std::error_code error;
    if (fs::is_directory(path, error))
      throw InputError(fmt::format("'{}' is a folder. Name a file in it.", path));
    if (const auto size = fs::file_size(path, error); !error && size > limit) throw too_long();
    file.open(path, std::ios::binary);
    if (!file)
      throw InputError(fmt::format("cannot open '{}': {}. Check the path.", path, std::strerror(errno)));
  }
  std::istream& in = path == "-" ? std::cin : file;
  std::string bytes;
  for_each_block(in, [&](std::string_view block) {
    if (bytes.size() + block.size() > limit) throw too_long();
    bytes.append(block);
  });
  if (in.bad()) throw InputError(fmt::format("cannot read '{}' to its end. Check the disk.", path));
  return bytes;
}

MappedFile::MappedFile(const std::string& path, std::size_t limit) {
  std::error_code error;
  const std::size_t size = path == "-" ? 0 : fs::file_size(path, error);
  const int descriptor = error || size == 0 || size > limit ? -1 : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0) {
    const void* start = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    close(descriptor);
    if (start != MAP_FAILED) mapping_ = {static_cast<const char*>(start), size};
  }
  if (mapping_.empty()) copy_ = read_file(path, limit);
}

MappedFile::~MappedFile() {
  if (!mapping_.empty()) munmap(const_cast<char*>(mapping_.data()), mapping_.size());
}

std::size_t count_line_feeds(const std::string& path, std::size_t limit) {
  std::error_code error;
  if (path == "-" || fs::file_size(path, error) > limit || error) return 0;
  std::ifstream file(path, std::ios::binary);
  std::size_t count = 0;
  for_each_block(file, [&](std::string_view block) { count += std::ranges::count(block, '\n'); });
  return count;
}

void check_writable(const fs::path& path) {
  if (is_stream(path)) return;
  const fs::path target = resolved(path);
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("cannot write '{}': {}.", path.string(), cause));
  };
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) refuse("it is a folder. Add a file name");
  if (!fs::is_directory(target.parent_path(), ignored))
    refuse("its folder does not exist. Create the folder first");
  if (access(target.parent_path().c_str(), W_OK) != 0)
    refuse("its folder is not writable. Choose another folder");
  if (fs::exists(target, ignored) && access(target.c_str(), W_OK) != 0)
    refuse("it is read-only. Choose another name");
}

void write_file(const fs::path& path, std::string_view content) {
  write_file_in_parts(path, [&](const ByteSink& sink) { sink(content); });
}

void write_file_in_parts(const fs::path& path, const std::function<void(const ByteSink&)>& produce) {
  check_writable(path);
  if (is_stream(path)) {
    OpenFile(path, O_APPEND, path).fill_and_close(produce);
  } else {
    replace(path, produce);
  }
}

void write_standard_output(std::string_view content) {
  if (!write_all(STDOUT_FILENO, content)) {
    throw Unfinished(fmt::format("cannot write to standard output: {}.", std::strerror(errno)));
  }
}

}  // namespace superconv
