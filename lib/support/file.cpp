#include "support/file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <iostream>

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

/// Returns errno, or 0.
int replace(const fs::path& target, std::string_view content) {
  const DeferredSignals deferred;
  const fs::path temporary = target.parent_path() / fmt::format(".superconv-{}.part", getpid());
  const int descriptor = open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
  if (descriptor < 0) return errno;
  if (struct stat old{}; stat(target.c_str(), &old) == 0) fchmod(descriptor, old.st_mode);
  int error = write_all(descriptor, content) ? 0 : errno;
  if (close(descriptor) != 0 && error == 0) error = errno;
  if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

int write_in_place(const fs::path& path, std::string_view content) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content) ? 0 : errno;
  close(descriptor);
  return error;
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
  check_writable(path);
  if (const int error = is_stream(path) ? write_in_place(path, content) : replace(resolved(path), content)) {
    throw Unfinished(fmt::format("cannot write '{}': {}. Free some space, or write elsewhere.", path.string(),
                                 std::strerror(error)));
  }
}

void write_standard_output(std::string_view content) {
  if (!write_all(STDOUT_FILENO, content)) {
    throw Unfinished(fmt::format("cannot write to standard output: {}.", std::strerror(errno)));
  }
}

}  // namespace superconv
