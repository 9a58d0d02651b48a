#include "read/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <optional>

#include "superconv/error.hpp"

namespace superconv {
namespace {

using namespace std::string_view_literals;

/// Empty if the bytes are not valid in the encoding, unless `lenient`, when such bytes become `?`.
std::optional<std::string> converted(std::string_view bytes, const char* encoding, bool lenient = false) {
  iconv_t handle = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(handle) == -1)
    throw Unfinished(std::string("this system cannot decode ") + encoding);
  const std::unique_ptr<void, int (*)(iconv_t)> owner(handle, iconv_close);
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  while (in_left > 0 && iconv(handle, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) {
    if (!lenient || errno != EILSEQ) return std::nullopt;
    *out++ = '?';
    --out_left;
    ++in;
    --in_left;
  }
  text.resize(text.size() - out_left);
  return text;
}

/// The encoding that a byte-order mark names or, without one, that the zero bytes of ASCII letters betray.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const auto start = bytes.substr(0, 400);
  if (4 * std::ranges::count(start, '\0') <= start.size()) return nullptr;
  return start.find('\0') % 2 == 1 ? "UTF-16LE" : "UTF-16BE";
}

std::string to_utf8(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("it is a spreadsheet or an archive. Save the sheet as CSV, and give that file.");
  }
  if (const char* encoding = wide_encoding(bytes)) {
    if (auto text = converted(bytes, encoding)) return std::move(*text);
    throw InputError(std::string("it is binary, or damaged ") + encoding + ". Save it as UTF-8 text.");
  }
  if (std::ranges::all_of(bytes, [](unsigned char c) { return c < 0x80; })) return std::string(bytes);
  if (auto text = converted(bytes, "UTF-8")) return std::move(*text);
  if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return converted(bytes, "WINDOWS-1252", true).value();
}

}  // namespace

bool is_in_code_page(std::string_view bytes) {
  return wide_encoding(bytes) == nullptr && !converted(bytes, "UTF-8");
}

std::string decoded_name(std::string_view bytes) {
  std::optional<std::string> name = converted(bytes, "UTF-8");
  if (!name) name = converted(bytes, "WINDOWS-1252", true);
  std::string line = std::move(name).value();
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < ' '; }, ' ');
  for (const std::string_view no_letter : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
    for (auto at = line.find(no_letter); at != std::string::npos; at = line.find(no_letter, at))
      line.erase(at, no_letter.size());
  }
  return line;
}

std::string decoded_text(std::string_view bytes) {
  const std::string raw = to_utf8(bytes);
  std::string text;
  text.reserve(raw.size());
  for (std::size_t k = 0; k < raw.size(); ++k) {
    if (raw[k] == '\xEF' && raw.compare(k, 3, "\xEF\xBB\xBF") == 0) {
      k += 2;  // joined files hold several marks
    } else if (raw[k] != '\r') {
      text += raw[k];
    } else if (k + 1 == raw.size() || raw[k + 1] != '\n') {
      text += '\n';
    }
  }
  text.erase(text.find_last_not_of("\0\x1A"sv) + 1);  // padding, and the end mark of DOS
  if (text.find('\0') != std::string::npos) throw InputError("it is binary. Save it as UTF-8 text.");
  return text;
}

}  // namespace superconv
