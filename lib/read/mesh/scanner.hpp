#pragma once

#include <string>
#include <string_view>

#include "read/mesh/numbers.hpp"
#include "read/mesh/reading.hpp"
#include "support/names.hpp"

namespace superconv::mesh_files {

inline bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// A cursor in a file that mixes words, numbers as text and binary numbers. Whatever is missing or malformed
/// throws InputError.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes) : rest_(bytes) {}

  /// How `read` and `value` take numbers. The other functions always take text.
  bool binary = false, swapped = false;
  /// Whether `#` starts a comment.
  bool comments = false;
  /// The most significant digits of any real number in text since this was last cleared.
  int digits = 0;

  std::string_view rest() const { return rest_; }
  /// Empty at the end.
  std::string_view word();
  std::string_view next_word() const { return Scanner(*this).word(); }
  /// Takes the next word if it is `keyword`, in any case.
  bool accept(std::string_view keyword);
  void expect(std::string_view keyword);
  /// The rest of this line, without its end.
  std::string_view line();
  std::string_view take(std::size_t bytes);

  std::int64_t integer();
  double real();
  /// An integer from 0 to `most`.
  std::size_t count(std::size_t most = limits::mesh_items);
  /// Returns `count` if so many items of `size` bytes fit in the rest of the file.
  std::size_t available(std::int64_t count, std::size_t size = 1) const;

  /// For the types that `convert` takes.
  template <class Value>
  void read(mesh::Storage storage, std::size_t count, Value* out);

  template <class Value>
  void append(mesh::Storage storage, std::size_t count, std::vector<Value>& values, Allowance& allowance) {
    available(static_cast<std::int64_t>(count), binary ? type_of(storage).size : 1);
    read(storage, count, allowance.extend(values, count));
  }

  /// Fills an array whose storage is set with `count` values.
  void fill(mesh::DataArray& array, std::size_t count, Allowance& allowance);

  /// One number, which a binary file holds as `Stored`.
  template <class Stored>
  Stored value() {
    Stored result{};
    if (binary) return load<Stored>(take(sizeof(Stored)).data(), swapped);
    read(mesh::Storage::float64, 1, &result);
    return result;
  }

 private:
  std::string_view number_word();

  std::string_view rest_;
};

}  // namespace superconv::mesh_files
