#include "io/progress.hpp"

#include <unistd.h>

#include <cstdio>

namespace superconv {

Progress::~Progress() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

void Progress::show(const std::string& text) {
  if (isatty(STDERR_FILENO) == 0) return;
  std::fprintf(stderr, "\r%s\033[K", text.c_str());
  shown_ = true;
}

}  // namespace superconv
