#include "recovery/lanes.hpp"

#include <cstdlib>

namespace superconv::recovery {

bool use_wide_vectors() {
#ifdef __x86_64__
  static const bool wide = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                           std::getenv("SUPERCONV_PORTABLE") == nullptr;
  return wide;
#else
  return false;
#endif
}

}  // namespace superconv::recovery
