#pragma once

/// What every function of the installed API does on the way in.

#include <new>

#include "superconv/error.hpp"

namespace superconv::api {

/// While it lives, no other thread is in the library. Its own thread may enter again, from a callback or from
/// a forked worker.
struct Turn {
  Turn();
  Turn(const Turn&) = delete;
  Turn& operator=(const Turn&) = delete;
  ~Turn();
};

/// Runs `work`, which touches neither CLN nor GiNaC, and keeps its errors in one family.
template <class Work>
auto unlocked(const Work& work) {
  try {
    return work();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw Unfinished("out of memory. Try a smaller case, or --jobs 1.");
  } catch (const std::exception& error) {
    throw Unfinished(error.what());
  }
}

/// The same for any work, while no other thread is in the library.
template <class Work>
auto guarded(const Work& work) {
  const Turn turn;
  return unlocked(work);
}

/// Each returns its argument, or throws InputError if that is out of range.
int checked_digits(int digits);
int checked_jobs(int jobs);

}  // namespace superconv::api
