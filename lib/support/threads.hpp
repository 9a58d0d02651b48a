#pragma once

/// Loops on several threads, for work that touches neither CLN nor GiNaC.

#include <functional>

namespace superconv {

/// Runs task(0) to task(count - 1) on up to `threads` threads, the caller's among them, each taking the next
/// task when it is free. If tasks throw, the exception of the lowest index is rethrown, as on one thread.
/// There is a checkpoint before each of the caller's tasks.
void parallel_for(int count, int threads, const std::function<void(int)>& task);

}  // namespace superconv
