#include "support/threads.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

#include "support/progress.hpp"

namespace superconv {

void parallel_for(int count, int threads, const std::function<void(int)>& task) {
  std::atomic<std::int64_t> next = 0;
  std::mutex failure_lock;
  std::exception_ptr failure;
  std::int64_t failed_index = count;
  const auto work = [&] {
    for (std::int64_t index = next++; index < count; index = next++) {
      try {
        checkpoint();
        task(static_cast<int>(index));
      } catch (...) {
        // Every lower index has been taken already, and runs to its end.
        next = count;
        const std::lock_guard guard(failure_lock);
        if (index < failed_index) failure = std::current_exception();
        failed_index = std::min(failed_index, index);
      }
    }
  };
  std::vector<std::thread> others;
  const int wanted = std::max(std::min(threads, count) - 1, 0);
  others.reserve(wanted);
  for (bool possible = true; possible && others.size() < wanted;) {
    try {
      others.emplace_back(work);
    } catch (const std::system_error&) {
      possible = false;
    }
  }
  work();
  for (std::thread& thread : others) thread.join();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace superconv
