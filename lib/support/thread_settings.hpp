#pragma once

/// What a host program may have set for its threads, and our work must not depend on.

#include <cfenv>
#include <clocale>

namespace superconv {

/// While it lives, this thread has the C locale, rounds to nearest without traps, and starts no OpenMP
/// threads: CHOLMOD's would stay behind, and a forked child would wait for them for ever. Then all is as
/// before.
class PlainThreadSettings {
 public:
  PlainThreadSettings();
  PlainThreadSettings(const PlainThreadSettings&) = delete;
  PlainThreadSettings& operator=(const PlainThreadSettings&) = delete;
  ~PlainThreadSettings();

 private:
  locale_t host_locale_;
  std::fenv_t host_arithmetic_{};
  int host_threads_ = 1;
  int host_levels_ = 1;
};

}  // namespace superconv
