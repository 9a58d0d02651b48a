#include "support/large_vector.hpp"

#include <sys/mman.h>

#include <memory>

namespace superconv {

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 1 << 21;
  // A virtual machine gets long runs of huge pages afresh from its host, which costs more than they save.
  if (bytes > 16 * huge_page) return;
  if (std::align(huge_page, huge_page, start, bytes) != nullptr)
    madvise(start, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace superconv
