#include "support/deflate.hpp"

#include <libdeflate.h>

#include <memory>

namespace superconv {

std::string deflated(std::string_view bytes, int level) {
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> state(
      libdeflate_alloc_compressor(level), libdeflate_free_compressor);
  if (!state) throw std::bad_alloc();
  const std::size_t bound = libdeflate_zlib_compress_bound(state.get(), bytes.size());
  const std::unique_ptr<char[]> out(new char[bound]);
  return {out.get(), libdeflate_zlib_compress(state.get(), bytes.data(), bytes.size(), out.get(), bound)};
}

}  // namespace superconv
