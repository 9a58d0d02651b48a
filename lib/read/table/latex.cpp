#include "read/table/latex.hpp"

#include <algorithm>
#include <array>

#include "support/names.hpp"

namespace superconv {
namespace {

/// Each function removes what it reads from the front of `rest`.
bool take_mark(std::string_view& rest, std::string_view mark) {
  const bool there = rest.starts_with(mark);
  if (there) rest.remove_prefix(mark.size());
  return there;
}

std::string_view take_run(std::string_view& rest, std::string_view set) {
  const std::string_view run = rest.substr(0, rest.find_first_not_of(set));
  rest.remove_prefix(run.size());
  return run;
}

/// What stands between a pair of brackets, if one opens here.
std::string_view take_group(std::string_view& rest, char open = '{', char close = '}') {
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

/// A group, or one digit as in `\frac12`.
std::string_view take_argument(std::string_view& rest) {
  if (rest.find_first_of("0123456789") != 0) return take_group(rest);
  const std::string_view digit = rest.substr(0, 1);
  rest.remove_prefix(1);
  return digit;
}

/// Reads the command after a backslash, and appends what it stands for. An unknown one leaves its arguments.
void take_command(std::string_view& rest, std::string& plain) {
  constexpr std::array<std::string_view, 10> silent{"caption",       "label",    "cline",    "cmidrule",
                                                    "phantom",       "hphantom", "vphantom", "usepackage",
                                                    "documentclass", "end"};
  const std::string_view name = take_run(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (name.empty()) {
    if (rest.find_first_of(",;!()") == 0) {
      rest.remove_prefix(1);
    } else if (rest.find_first_of("_ %#") != 0) {
      plain += '\\';
    }
  } else if (name == "begin") {
    take_group(rest);
    take_group(rest, '[', ']');
    while (rest.starts_with('{')) take_group(rest);
  } else if (std::ranges::count(silent, name) > 0) {
    take_group(rest, '(', ')');
    take_group(rest, '[', ']');
    take_group(rest);
  } else if (name == "multicolumn" && take_mark(rest, "{1}")) {
    take_group(rest);
  } else if (name == "frac" || name == "tfrac" || name == "dfrac") {
    plain.append(take_argument(rest)) += '/';
    plain.append(take_argument(rest));
  } else if (name == "times" || name == "cdot") {
    take_run(rest, " ");
    if (!take_mark(rest, "10^")) {
      plain += '*';  // so that the factors do not run together
      return;
    }
    plain.erase(plain.find_last_not_of(" \t") + 1) += 'e';
  } else if (name == "xi" || name == "eta") {
    plain += name;
  }
}

}  // namespace

std::string without_latex(std::string_view row) {
  // The space after the row before, as in `\\[2pt]`.
  if (const std::string_view start = trimmed(row); start.starts_with('[') &&
                                                   start.find_first_of("0123456789") == 1 &&
                                                   start.find_first_of(",; ]") == start.find(']')) {
    row = start;
    take_group(row, '[', ']');
  }
  std::string plain;
  while (!row.empty()) {
    const char c = row[0];
    row.remove_prefix(1);
    if (c == '\\') {
      take_command(row, plain);
    } else if (std::string_view("${}~").find(c) == std::string_view::npos) {
      plain += c;
    }
  }
  return plain;
}

}  // namespace superconv
