#include "support/base64.hpp"

#include <array>
#include <cstdint>
#include <cstring>

namespace superconv {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Two characters at a time halve the look-ups.
constexpr auto character_pairs = [] {
  std::array<std::array<char, 2>, 4096> pairs{};
  for (int bits = 0; bits < 4096; ++bits) pairs[bits] = {alphabet[bits >> 6], alphabet[bits & 63]};
  return pairs;
}();

/// All bits are set for a character outside the alphabet, so that one test serves a whole text.
constexpr auto sextets = [] {
  std::array<std::uint32_t, 256> values{};
  values.fill(~0U);
  for (int k = 0; k < 64; ++k) values[alphabet[k]] = k;
  return values;
}();

void encode_groups(const char* bytes, std::size_t groups, char* out) {
  const auto* in = reinterpret_cast<const unsigned char*>(bytes);
  for (; groups > 0; --groups, in += 3, out += 4) {
    const std::uint32_t bits = in[0] << 16 | in[1] << 8 | in[2];
    std::memcpy(out, &character_pairs[bits >> 12], 2);
    std::memcpy(out + 2, &character_pairs[bits & 4095], 2);
  }
}

bool decode_groups(const char* text, std::size_t groups, char* out) {
  const auto* in = reinterpret_cast<const unsigned char*>(text);
  std::uint32_t seen = 0;
  for (; groups > 0; --groups, in += 4, out += 3) {
    const std::uint32_t bits =
        sextets[in[0]] << 18 | sextets[in[1]] << 12 | sextets[in[2]] << 6 | sextets[in[3]];
    seen |= bits;
    out[0] = static_cast<char>(bits >> 16);
    out[1] = static_cast<char>(bits >> 8);
    out[2] = static_cast<char>(bits);
  }
  return seen >> 24 == 0;
}

}  // namespace

void append_base64(std::string_view bytes, std::string& text) {
  const std::size_t groups = bytes.size() / 3, left = bytes.size() % 3;
  const std::size_t start = text.size();
  text.resize(start + (bytes.size() + 2) / 3 * 4);
  encode_groups(bytes.data(), groups, &text[start]);
  if (left > 0) {
    std::array<char, 3> last{};
    bytes.copy(last.data(), left, 3 * groups);
    encode_groups(last.data(), 1, &text[start + 4 * groups]);
    text.replace(text.size() - (3 - left), 3 - left, 3 - left, '=');
  }
}

std::string base64_decoded(std::string_view text) {
  if (text.empty() || text.size() % 4 != 0) return "";
  const std::size_t groups = text.size() / 4 - 1, padding = text.ends_with("==")  ? 2
                                                            : text.ends_with('=') ? 1
                                                                                  : 0;
  std::string last(text.substr(4 * groups, 4 - padding)), bytes(3 * groups + 3, '\0');
  last.resize(4, alphabet[0]);
  if (!decode_groups(text.data(), groups, bytes.data()) || !decode_groups(last.data(), 1, &bytes[3 * groups]))
    return "";
  bytes.resize(bytes.size() - padding);
  return bytes;
}

}  // namespace superconv
