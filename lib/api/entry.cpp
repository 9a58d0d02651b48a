#include "api/entry.hpp"

#include <dlfcn.h>
#include <pthread.h>

#include <atomic>
#include <chrono>
#include <thread>

#include "exact/flint.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv::api {
namespace {

/// FLINT, Arb and MPFR keep caches for each thread, which would be lost when it ends.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

/// Not a mutex, which would stay with its owner's thread after a fork, and whose waiters cannot be stopped.
std::atomic<bool> taken = false;
thread_local int turns_held = 0;

/// CHOLMOD may have left OpenMP threads behind, for which a child process would wait forever.
void end_openmp_threads() {
  constexpr int soft = 1;
  if (void* pause = dlsym(RTLD_DEFAULT, "omp_pause_resource_all"))
    reinterpret_cast<int (*)(int)>(pause)(soft);
}

}  // namespace

Turn::Turn() {
  [[maybe_unused]] static const int on_fork =
      pthread_atfork(end_openmp_threads, nullptr, [] { taken = turns_held > 0; });
  thread_local const ThreadCaches caches;
  while (turns_held == 0 && taken.exchange(true)) {
    checkpoint();
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  ++turns_held;
}

Turn::~Turn() {
  if (--turns_held == 0) taken = false;
}

int checked_digits(int digits) { return parse_count("--digits", std::to_string(digits), 0, limits::digits); }

int checked_jobs(int jobs) { return parse_count("--jobs", std::to_string(jobs), 1, 1024); }

}  // namespace superconv::api
