#include "support/memory.hpp"

#include <dlfcn.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <exception>
#include <new>

#include "support/progress.hpp"

namespace superconv {

bool memory_is_limited() {
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) return true;
  }
  const int policy = open("/proc/sys/vm/overcommit_memory", O_RDONLY | O_CLOEXEC);
  if (policy < 0) return false;
  char mode = 0;
  const bool strict = read(policy, &mode, 1) == 1 && mode == '2';
  close(policy);
  return strict;
}

bool memory_fits(std::size_t bytes) {
  void* const block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return block != MAP_FAILED && munmap(block, bytes) == 0;
}

void reserve_thread_variables() {
  [[maybe_unused]] const volatile int in_flight = std::uncaught_exceptions();
  checkpoint();
}

void reserve_blas_memory() {
  static std::atomic<bool> reserved = false;
  if (reserved) return;
  using Cholesky = void(const char* half, const int* size, double* matrix, const int* stride, int* status);
  auto* const cholesky = reinterpret_cast<Cholesky*>(dlsym(RTLD_DEFAULT, "dpotrf_"));
  if (cholesky == nullptr || dlsym(RTLD_DEFAULT, "openblas_get_parallel") == nullptr) return;
  if (!memory_fits(blas_work_space)) throw std::bad_alloc();
  // Any factorisation maps the work space, which is then kept.
  const int size = 1;
  double matrix = 1;
  int status = 0;
  cholesky("L", &size, &matrix, &size, &status);
  reserved = true;
}

}  // namespace superconv
