#pragma once

/// Reading text from its front. Each function removes what it reads from `rest`.

#include <algorithm>
#include <string_view>

namespace superconv {

inline bool take_mark(std::string_view& rest, std::string_view mark) {
  const bool there = rest.starts_with(mark);
  if (there) rest.remove_prefix(mark.size());
  return there;
}

/// The first of the marks that stands there.
inline bool take_any(std::string_view& rest, std::initializer_list<std::string_view> marks) {
  return std::ranges::any_of(marks, [&](std::string_view mark) { return take_mark(rest, mark); });
}

inline std::string_view take_run(std::string_view& rest, std::string_view set) {
  const std::string_view run = rest.substr(0, rest.find_first_not_of(set));
  rest.remove_prefix(run.size());
  return run;
}

inline std::string_view take_digits(std::string_view& rest) { return take_run(rest, "0123456789"); }
inline void take_spaces(std::string_view& rest) { take_run(rest, " \t"); }

inline std::string_view take_letters(std::string_view& rest) {
  return take_run(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
}

/// What stands between a pair of brackets, if one opens here. One that never closes takes all.
inline std::string_view take_group(std::string_view& rest, char open = '{', char close = '}') {
  if (!rest.starts_with(open)) return {};
  std::size_t end = 1;
  for (int depth = 1; end < rest.size(); ++end) {
    depth += static_cast<int>(rest[end] == open) - static_cast<int>(rest[end] == close);
    if (depth == 0) break;
  }
  const std::string_view inside = rest.substr(1, end - 1);
  rest.remove_prefix(std::min(end + 1, rest.size()));
  return inside;
}

}  // namespace superconv
