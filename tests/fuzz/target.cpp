/// The entry point for libFuzzer, which tools/fuzz builds. The variable READER names the reader.

#include <cstdint>
#include <cstdlib>

#include "fuzz/readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const reader = std::getenv("READER");
  superconv::testing::exercise_reader(reader == nullptr ? "" : reader,
                                      {reinterpret_cast<const char*>(data), size});
  return 0;
}
