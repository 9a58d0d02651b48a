#pragma once

/// What every function of the installed API does on the way in.

#include <mutex>

#include "periodic/superconvergence.hpp"
#include "superconv/case.hpp"

namespace superconv::api {

/// Recursive, since a study's callback may call the library.
std::unique_lock<std::recursive_mutex> take_turn();

/// Runs `work`, which touches neither CLN nor GiNaC, and keeps its errors in one family.
template <class Work>
auto unlocked(const Work& work) {
  try {
    return work();
  } catch (const Error&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw Unfinished("out of memory. Try a smaller case.");
  } catch (const std::exception& error) {
    throw Unfinished(error.what());
  }
}

/// The same for any work, while no other thread is in the library.
template <class Work>
auto guarded(const Work& work) {
  const auto turn = take_turn();
  return unlocked(work);
}

struct CheckedCase {
  explicit CheckedCase(const Case& choice);

  /// In physical coordinates.
  Tensor coefficients;
  Discretisation space;
  Equation equation;
  Quantity quantity;
  std::vector<int> elements;
  Frame frame;
};

}  // namespace superconv::api
