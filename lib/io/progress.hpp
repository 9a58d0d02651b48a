#pragma once

#include <string>

namespace superconv {

/// One line on standard error that each step overwrites and the end erases. Silent unless that is a terminal.
class Progress {
 public:
  Progress() = default;
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void show(const std::string& text);

 private:
  bool shown_ = false;
};

}  // namespace superconv
