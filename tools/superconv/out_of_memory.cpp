#include "out_of_memory.hpp"

#include <cln/malloc.h>
#include <dlfcn.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cstdio>
#include <cstdlib>

#include "command.hpp"
#include "exact/flint.hpp"
#include "support/memory.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

[[noreturn]] void exit_for_lack_of_memory() {
  end_worker_for_lack_of_memory();
  static std::atomic_flag reported;
  while (reported.test_and_set()) pause();  // another thread is ending the process
  for (const char* part : {"superconv: ", out_of_memory_message, "\n"}) std::fputs(part, stderr);
  _exit(unfinished);
}

void* granted(void* block, std::size_t bytes) {
  if (block == nullptr && bytes > 0) exit_for_lack_of_memory();
  return block;
}

void* allocate(std::size_t bytes) { return granted(std::malloc(bytes), bytes); }

void* allocate_zeros(std::size_t count, std::size_t size) {
  return granted(std::calloc(count, size), std::min(count, size));
}

void* reallocate(void* block, std::size_t bytes) { return granted(std::realloc(block, bytes), bytes); }

#if defined(__linux__) && defined(__GLIBC__)

bool memory_is_limited() {
  rlimit limit{};
  return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
         (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

cpu_set_t hidden_cores;

/// While it is loaded, a threaded OpenBLAS maps a work space for each core, and retries for ever. So under a
/// limit it is shown one core. The environment cannot tell it so: the C library has not yet read that.
void hide_cores_from_blas(int /*count*/, char** /*arguments*/, char** /*environment*/) {
  if (!memory_is_limited()) return;
  auto* const threading = reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, "openblas_get_parallel"));
  constexpr int openmp = 2;  // this kind maps one even for the first core
  if (threading == nullptr || threading() == 0) return;
  if (threading() == openmp && !blas_memory_fits()) exit_for_lack_of_memory();
  if (sched_getaffinity(0, sizeof hidden_cores, &hidden_cores) != 0) return;
  cpu_set_t one{};
  for (int core = 0; CPU_COUNT(&one) == 0; ++core) {
    if (CPU_ISSET(core, &hidden_cores)) CPU_SET(core, &one);
  }
  sched_setaffinity(0, sizeof one, &one);
}

[[gnu::used, gnu::section(".preinit_array")]] auto* const before_libraries_start = hide_cores_from_blas;

[[gnu::constructor]] void restore_cores() {
  if (CPU_COUNT(&hidden_cores) > 0) sched_setaffinity(0, sizeof hidden_cores, &hidden_cores);
}

#endif

}  // namespace

void exit_when_memory_runs_out() {
  // MPFR allocates through GMP.
  mp_set_memory_functions(
      allocate,
      [](void* block, std::size_t /*before*/, std::size_t bytes) { return reallocate(block, bytes); },
      nullptr);
  __flint_set_memory_functions(allocate, allocate_zeros, reallocate, std::free);
  cln::malloc_hook = allocate;
}

}  // namespace superconv
