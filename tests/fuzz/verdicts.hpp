#pragma once

/// To a fuzz target, a refusal is no fault, and any other exception is one.

#include <optional>
#include <stdexcept>

#include "superconv/error.hpp"

namespace superconv::testing {

template <class Read>
auto unless_refused(const Read& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

inline void require(bool condition, const char* fault) {
  if (!condition) throw std::logic_error(fault);
}

}  // namespace superconv::testing
