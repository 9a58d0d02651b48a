#include "read/mesh/xml_binary.hpp"

#include <libdeflate.h>
#include <lz4.h>
#include <lzma.h>

#include <memory>

#include "read/mesh/numbers.hpp"
#include "read/mesh/reading.hpp"
#include "support/base64.hpp"
#include "support/threads.hpp"

namespace superconv::mesh_files {
namespace {

/// A task's bytes stay in the cache between decoding and conversion.
constexpr std::size_t task_bytes = 1 << 18;

/// Whether the block decodes to exactly `size` bytes.
bool decompress(Codec codec, std::string_view block, char* out, std::size_t size) {
  if (codec == Codec::zlib) {
    const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> state(
        libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    if (!state) throw std::bad_alloc();
    return libdeflate_zlib_decompress(state.get(), block.data(), block.size(), out, size, nullptr) ==
           LIBDEFLATE_SUCCESS;
  }
  if (codec == Codec::lz4) {
    return std::max(size, block.size()) <= LZ4_MAX_INPUT_SIZE &&
           LZ4_decompress_safe(block.data(), out, static_cast<int>(block.size()), static_cast<int>(size)) ==
               size;
  }
  std::uint64_t memory = limits::mesh_lzma_bytes;
  std::size_t taken = 0, made = 0;
  const lzma_ret outcome =
      lzma_stream_buffer_decode(&memory, 0, nullptr, reinterpret_cast<const std::uint8_t*>(block.data()),
                                &taken, block.size(), reinterpret_cast<std::uint8_t*>(out), &made, size);
  if (outcome == LZMA_MEM_ERROR) throw std::bad_alloc();
  return outcome == LZMA_OK && made == size;
}

}  // namespace

BinaryArray::BinaryArray(std::string_view source, Encoding encoding, const BinaryLayout& layout)
    : source_(source), base64_(encoding != Encoding::appended_raw), layout_(layout) {
  const bool compressed = layout.codec != Codec::none;
  size_ = header(0);
  if (compressed) read_block_sizes();
  std::size_t skipped = layout.header_size * (compressed ? starts_.size() + 2 : 1);
  // Some writers encode the header by itself, and pad it.
  const std::size_t header_characters = (skipped + 2) / 3 * 4;
  if (base64_ && skipped % 3 != 0 && source[header_characters - (3 - skipped % 3)] == '=') {
    source_.remove_prefix(header_characters);
    skipped = 0;
  }
  if (!compressed) {
    // GetFEM writes a wrong size, which VTK forgives. The caller still checks the length against its counts.
    if (size_ > capacity() && encoding == Encoding::inline_base64) {
      const std::size_t padding = source_.ends_with("==") ? 2 : source_.ends_with('=') ? 1 : 0;
      size_ = capacity() - std::min(capacity(), skipped + padding);
    }
    if (size_ > capacity()) damaged("the size of an array exceeds the file");
    block_size_ = task_bytes;
    for (std::size_t start = 0; start < size_; start += block_size_) starts_.push_back(start);
    starts_.push_back(size_);
  }
  for (std::size_t& start : starts_) start += skipped;
  if (starts_.back() > capacity()) damaged("the size of an array exceeds the file");
}

void BinaryArray::read_block_sizes() {
  const std::size_t blocks = header(0), last_size = header(2);
  block_size_ = header(1);
  constexpr std::size_t largest = std::size_t{1} << 60;
  if (blocks > capacity() / layout_.header_size ||
      (blocks > 0 && (block_size_ > largest / blocks || last_size > block_size_)))
    damaged("the header of a compressed array is inconsistent or exceeds the file");
  size_ = blocks == 0 ? 0 : (blocks - 1) * block_size_ + (last_size == 0 ? block_size_ : last_size);
  starts_ = {0};
  for (std::size_t k = 0; k < blocks; ++k) {
    const std::size_t length = header(3 + k);
    if (length > capacity() - starts_.back()) damaged("a compressed block exceeds the file");
    starts_.push_back(starts_.back() + length);
  }
}

std::size_t BinaryArray::capacity() const { return base64_ ? source_.size() / 4 * 3 : source_.size(); }

std::string_view BinaryArray::stored(std::size_t begin, std::size_t end, std::string& buffer) const {
  if (end > capacity()) damaged("an array ends before its data");
  if (!base64_) return source_.substr(begin, end - begin);
  const std::size_t first = begin / 3, last = (end + 2) / 3;
  buffer = base64_decoded(source_.substr(4 * first, 4 * (last - first)));
  if (buffer.size() < end - 3 * first) damaged("an array is not valid base64");
  return std::string_view(buffer).substr(begin - 3 * first, end - begin);
}

std::size_t BinaryArray::header(std::size_t index) const {
  std::string buffer;
  const std::size_t size = layout_.header_size;
  const char* bytes = stored(index * size, (index + 1) * size, buffer).data();
  return size == 4 ? load<std::uint32_t>(bytes, layout_.swapped)
                   : load<std::uint64_t>(bytes, layout_.swapped);
}

void BinaryArray::decode(int threads, const std::function<void(std::size_t, std::string_view)>& use) const {
  if (size_ == 0) return;
  const std::size_t blocks = starts_.size() - 1;
  const std::size_t group =
      std::max<std::size_t>(task_bytes / block_size_, 1) * (block_size_ % 8 == 0 ? 1 : 8);
  parallel_for(static_cast<int>((blocks + group - 1) / group), threads, [&](int task) {
    const std::size_t first = task * group, last = std::min(first + group, blocks),
                      offset = first * block_size_;
    std::string buffer;
    const std::string_view bytes = stored(starts_[first], starts_[last], buffer);
    if (layout_.codec == Codec::none) return use(offset, bytes);
    const std::size_t size = std::min(last * block_size_, size_) - offset;
    const std::unique_ptr<char[]> plain(new char[size]);
    for (std::size_t k = first; k < last; ++k) {
      const std::size_t at = (k - first) * block_size_;
      if (!decompress(layout_.codec, bytes.substr(starts_[k] - starts_[first], starts_[k + 1] - starts_[k]),
                      plain.get() + at, std::min(block_size_, size - at)))
        damaged("a compressed block is corrupt, or does not expand to its stated size");
    }
    use(offset, {plain.get(), size});
  });
}

}  // namespace superconv::mesh_files
