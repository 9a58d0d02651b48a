#pragma once

/// How long work speaks to the caller's Observer. Without one, all of this is silent and nearly free.

#include <string>

namespace superconv {

/// Throws Interrupted if the caller wants to stop. Call it in any loop that can run for a second. It does
/// nothing on the threads that the library starts.
void checkpoint();

/// While it lives, this thread's checkpoints also throw Interrupted if a signal that is held back waits to
/// end the process. So long work can clean up before the signal is let through.
class StopAtSignals {
 public:
  StopAtSignals();
  StopAtSignals(const StopAtSignals&) = delete;
  StopAtSignals& operator=(const StopAtSignals&) = delete;
  ~StopAtSignals();
};

/// One line that each step overwrites and the end erases.
class Progress {
 public:
  /// While a heading lives, the lines of the work inside it follow its own, and do not replace it.
  enum Role { plain, heading };

  explicit Progress(Role role = plain) : role_(role) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Also a checkpoint.
  void show(const std::string& text);

 private:
  Role role_;
  bool shown_ = false;
};

}  // namespace superconv
