#pragma once

/// The names that programs and people give to columns.

#include <optional>
#include <string>
#include <vector>

namespace superconv {

class ColumnNames {
 public:
  explicit ColumnNames(std::vector<std::string> typed);

  int size() const { return static_cast<int>(typed_.size()); }
  const std::string& operator[](int column) const { return typed_[column]; }

  /// The columns with the earliest of `names` that any has: as typed, or else in any letter case, or else
  /// without units and brackets. `X-coordinate`, `x [m]`, `<x>` and `Points:0` all name x. Failing all that,
  /// pairs such as `x_mm` and `y_mm`, or `r` and `z`, are guessed to be x and y.
  std::vector<int> find(const std::vector<std::string>& names) const;
  std::optional<int> first(const std::vector<std::string>& names) const;

  /// Whether only that guess gives the column one of the names.
  bool is_guess(int column, const std::vector<std::string>& names) const;
  /// As with `py` and `px`.
  bool suggests_y_before_x(int first, int second) const;

  /// Whether the column is one that exports add to the data, such as a node's number or the time.
  bool is_bookkeeping(int column) const;

  /// `1 'x', 2 'y'`, of all columns unless some are given.
  std::string listed(std::vector<int> columns = {}) const;

 private:
  void guess_axes(const std::vector<std::string>& plain);

  std::vector<std::string> typed_;
  std::vector<std::string> folded_;
  std::vector<std::string> bare_;
  std::vector<std::string> guessed_;
};

}  // namespace superconv
