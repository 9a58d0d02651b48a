#include "read/mesh/scanner.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <optional>
#include <utility>

#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv::mesh_files {
namespace {

template <class Value>
std::errc parse_whole(std::string_view word, Value& value) {
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  return end == word.data() + word.size() ? error : std::errc::invalid_argument;
}

/// Fortran's 1.5D+00 and 1.5-100, and numbers beyond the range of doubles.
double unusual_real(std::string_view word) {
  std::string text(word);
  std::ranges::replace_if(
      text, [](char c) { return c == 'D' || c == 'd' || c == 'E'; }, 'e');
  const std::size_t sign = text.find_first_of("+-", 1);
  if (sign != std::string::npos && sign + 4 == text.size() && text[sign - 1] != 'e')
    text.insert(sign, 1, 'e');
  double value = 0;
  const std::errc error = parse_whole(text, value);
  if (error == std::errc::invalid_argument)
    damaged(fmt::format("{} stands where a number is needed", shown(word)));
  if (error == std::errc() || text.find("e-") != std::string::npos) return value;
  return text[0] == '-' ? -HUGE_VAL : HUGE_VAL;
}

int significant_digits(std::string_view word) {
  int digits = 0;
  for (const char c : word.substr(word[0] == '-' ? 1 : 0)) {
    if (c == '.') continue;
    if (c < '0' || c > '9') break;
    if (digits > 0 || c != '0') ++digits;
  }
  return digits;
}

}  // namespace

std::string_view Scanner::word() {
  for (;; line()) {
    rest_ = {std::ranges::find_if_not(rest_, [](char c) { return is_blank(c); }), rest_.end()};
    if (!comments || !rest_.starts_with('#')) break;
  }
  return take(std::ranges::find_if(rest_, [](char c) { return is_blank(c); }) - rest_.begin());
}

bool Scanner::accept(std::string_view keyword) {
  if (!same_ignoring_case(next_word(), keyword)) return false;
  word();
  return true;
}

void Scanner::expect(std::string_view keyword) {
  if (accept(keyword)) return;
  const std::string_view found = word();
  damaged(fmt::format("{} where {} is needed", found.empty() ? "it ends" : shown(found) + " stands",
                      shown(keyword)));
}

std::string_view Scanner::line() {
  std::string_view text = take(std::min(rest_.find('\n'), rest_.size()));
  if (!rest_.empty()) rest_.remove_prefix(1);
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text;
}

std::string_view Scanner::take(std::size_t bytes) {
  if (bytes > rest_.size()) damaged("it ends in the middle of its data");
  const std::string_view taken = rest_.substr(0, bytes);
  rest_.remove_prefix(bytes);
  return taken;
}

std::string_view Scanner::number_word() {
  constexpr std::size_t checked_bytes = 1 << 20;
  const std::size_t before = rest_.size();
  const std::string_view text = word();
  if (before / checked_bytes != rest_.size() / checked_bytes) checkpoint();
  if (text.empty()) damaged("it has fewer numbers than it declares");
  // meshio writes np.float64(1.5) under NumPy 2.
  if (text.ends_with(')') && text.starts_with("np.") && text.find('(') < text.size() - 2)
    return text.substr(0, text.size() - 1).substr(text.find('(') + 1);
  return text.substr(text.size() > 1 && text[0] == '+' ? 1 : 0);
}

std::int64_t Scanner::integer() {
  const std::string_view text = number_word();
  if (std::int64_t value = 0; parse_whole(text, value) == std::errc()) return value;
  if (std::uint64_t value = 0; parse_whole(text, value) == std::errc())
    return static_cast<std::int64_t>(value);
  // NumPy and MATLAB write integers as reals unless told otherwise.
  if (double value = 0;
      parse_whole(text, value) == std::errc() && std::abs(value) < 0x1p53 && value == std::floor(value))
    return static_cast<std::int64_t>(value);
  damaged(fmt::format("{} stands where an integer is needed", shown(text)));
}

double Scanner::real() {
  const std::string_view text = number_word();
  if (text.size() > digits) digits = std::max(digits, significant_digits(text));
  double value = 0;
  return parse_whole(text, value) == std::errc() ? value : unusual_real(text);
}

std::size_t Scanner::count(std::size_t most) {
  const std::int64_t number = integer();
  if (number < 0 || number > most)
    damaged(fmt::format("the count {} is not from 0 to the limit of {}", number, most));
  return number;
}

std::size_t Scanner::available(std::int64_t count, std::size_t size) const {
  if (count < 0 || count > rest_.size() / std::max<std::size_t>(size, 1))
    damaged(fmt::format("a count of {} exceeds what is left of the file", count));
  return count;
}

template <class Value>
void Scanner::read(mesh::Storage storage, std::size_t count, Value* out) {
  if (binary) return convert(take(count * type_of(storage).size), storage, swapped, out);
  for (std::size_t k = 0; k < count; ++k) {
    if constexpr (std::is_floating_point_v<Value>) {
      out[k] = real();
    } else {
      const std::int64_t number = integer();
      if (!std::in_range<Value>(number)) damaged(fmt::format("the integer {} is out of range", number));
      out[k] = static_cast<Value>(number);
    }
  }
}

template void Scanner::read(mesh::Storage, std::size_t, double*);
template void Scanner::read(mesh::Storage, std::size_t, mesh::Index*);
template void Scanner::read(mesh::Storage, std::size_t, std::int64_t*);
template void Scanner::read(mesh::Storage, std::size_t, std::uint8_t*);

void Scanner::fill(mesh::DataArray& array, std::size_t count, Allowance& allowance) {
  if (is_wide_integer(array.storage)) {
    append(array.storage, count, array.wide_integers, allowance);
    return settle_wide_integers(array);
  }
  digits = 0;
  append(array.storage, count, array.values, allowance);
  if (array.storage >= mesh::Storage::float32) array.text_digits = digits;
  settle_text_storage(array);
}

}  // namespace superconv::mesh_files
