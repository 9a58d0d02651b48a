#include "support/memory.hpp"

#include <dlfcn.h>
#include <sys/mman.h>

#include <mutex>
#include <new>

namespace superconv {

bool blas_memory_fits() {
  constexpr std::size_t bytes = 129 << 20;  // its largest default, and the page that it adds
  void* const block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return block != MAP_FAILED && munmap(block, bytes) == 0;
}

void reserve_blas_memory() {
  static std::mutex lock;
  static bool reserved = false;
  const std::lock_guard guard(lock);
  if (reserved) return;
  using Cholesky = void(const char* half, const int* size, double* matrix, const int* stride, int* status);
  auto* const cholesky = reinterpret_cast<Cholesky*>(dlsym(RTLD_DEFAULT, "dpotrf_"));
  if (cholesky == nullptr || dlsym(RTLD_DEFAULT, "openblas_get_parallel") == nullptr) return;
  if (!blas_memory_fits()) throw std::bad_alloc();
  // Any factorisation maps the work space, which is then kept.
  const int size = 1;
  double matrix = 1;
  int status = 0;
  cholesky("L", &size, &matrix, &size, &status);
  reserved = true;
}

}  // namespace superconv
