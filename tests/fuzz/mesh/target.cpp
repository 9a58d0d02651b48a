/// The entry point for libFuzzer on mesh files, whose first bytes choose the reader.

#include <cstdint>

#include "fuzz/mesh_readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  superconv::testing::exercise_mesh_reader({reinterpret_cast<const char*>(data), size});
  return 0;
}
