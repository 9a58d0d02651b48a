#include "report/latex/text_boxes.hpp"

#include <algorithm>
#include <cmath>

#include "read/table/cursor.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr double script_size = 0.8;
/// No piece of a broken entry is wider than this share of its line.
constexpr double widest_piece = 0.45;

double letter_width(char c, bool in_math) {
  const auto among = [c](std::string_view set) { return set.find(c) != std::string_view::npos; };
  if (is_digit(c)) return 0.5;
  if (c == ' ') return in_math ? 0 : 0.34;
  if (among(",;:")) return in_math ? 0.56 : 0.4;
  if (among(".'!")) return 0.28;
  if (among("()[]")) return 0.39;
  if (among("+-=")) return in_math ? 1.34 : c == '-' ? 0.34 : 0.78;
  if (among("mwMW")) return 1.03;
  if (c >= 'a' && c <= 'z') return in_math ? 0.58 : among("fijlrst") ? 0.4 : 0.56;
  if ((c & 0xC0) == 0x80) return 0;
  return (c & 0x80) != 0 ? 1.05 : 0.8;
}

/// One letter, one command with its arguments, or one group.
std::string_view take_token(std::string_view& rest) {
  const std::string_view start = rest;
  if (!rest.starts_with('{')) {
    rest.remove_prefix(1);
    if (start[0] == '\\' && take_letters(rest).empty() && !rest.empty()) rest.remove_prefix(1);
    while (!rest.empty() && (rest[0] & 0xC0) == 0x80) rest.remove_prefix(1);
  }
  const bool is_script = start[0] == '^' || start[0] == '_';
  if (is_script && !rest.empty() && !rest.starts_with('{')) rest.remove_prefix(1);
  if (start[0] == '{' || is_script || (start[0] == '\\' && is_letter(start[1]))) take_group(rest);
  if (start.starts_with("\\frac")) take_group(rest);
  return start.substr(0, start.size() - rest.size());
}

double width_of(std::string_view latex, bool in_math);

double token_width(std::string_view token, bool in_math) {
  if (take_mark(token, "\\frac")) {
    const double top = width_of(take_group(token), true);
    return script_size * std::max(top, width_of(take_group(token), true)) + 0.25;
  }
  if (take_mark(token, "\\sqrt")) return 0.85 + width_of(token, true);
  if (token == "\\times") return 1.23;
  if (token[0] == '\\') return token.starts_with("\\text") || token == "\\quad" ? 1 : 0.8;
  if (token[0] == '{') return width_of(take_group(token), in_math);
  if (token[0] == '^' || token[0] == '_') return script_size * width_of(token.substr(1), true) + 0.05;
  return letter_width(token[0], in_math);
}

double width_of(std::string_view latex, bool in_math) {
  double width = 0;
  for (bool at_start = true; !latex.empty();) {
    const std::string_view token = take_token(latex);
    if (token == "$") {
      in_math = !in_math;
    } else {
      // A sign at the start has no space around it.
      width += at_start && in_math && token == "-" ? 0.78 : token_width(token, in_math);
    }
    at_start = token == "$";
  }
  return width;
}

/// `(a/b)` for a fraction, and `(a)^{1/2}` for a root. Nothing for any other token.
std::string on_the_line(std::string_view token) {
  const auto bracketed = [](std::string_view part) {
    return std::ranges::all_of(part, is_digit) ? std::string(part) : "(" + std::string(part) + ")";
  };
  if (take_mark(token, "\\sqrt")) return "(" + std::string(take_group(token)) + ")^{1/2}";
  if (!take_mark(token, "\\frac")) return "";
  const std::string top = bracketed(take_group(token));
  return "(" + top + "/" + bracketed(take_group(token)) + ")";
}

class LineBreaker {
 public:
  explicit LineBreaker(double width) : widest_(widest_piece * width) {}

  void add(std::string_view latex) {
    while (!latex.empty()) {
      const std::string_view token = take_token(latex);
      const double width = token == "$" ? 0 : token_width(token, in_math_);
      if (const std::string opened = width > widest_ ? on_the_line(token) : ""; !opened.empty()) {
        add(opened);
        continue;
      }
      if (run_ + width > widest_ && token != "$" && token[0] != '^' && token[0] != '_') allow_break();
      text += token;
      if (token == "$") in_math_ = !in_math_;
      // TeX breaks at spaces of text, and after a sign between two terms.
      run_ = token == (in_math_ ? "+" : " ") || (in_math_ && token == "-" && run_ > 0 && is_term_end())
                 ? 0
                 : run_ + width;
    }
  }

  std::string text;

 private:
  bool is_term_end() const {
    const char before = text.end()[-2];
    return is_letter(before) || is_digit(before) || before == '}' || before == ')';
  }

  void allow_break() {
    constexpr std::size_t longest_source_line = 2000;
    const bool ends_line = text.size() - line_start_ > longest_source_line;
    text += ends_line ? "\\allowbreak\n" : "\\allowbreak ";
    if (ends_line) line_start_ = text.size();
    run_ = 0;
  }

  double widest_;
  double run_ = 0;
  bool in_math_ = false;
  std::size_t line_start_ = 0;
};

}  // namespace

double latex_width(std::string_view latex) { return width_of(latex, false); }

std::string breakable(std::string_view latex, double width) {
  if (latex_width(latex) <= width) return std::string(latex);
  LineBreaker breaker(width);
  breaker.add(latex);
  return std::move(breaker.text);
}

int latex_lines(std::string_view latex, double width) {
  const double whole = latex_width(latex);
  if (whole <= width) return 1;
  // Words fill a line better than terms do, and a fraction doubles when it is written on the line.
  const double filled = latex.find("\\frac") != std::string_view::npos ? 0.4
                        : latex.starts_with('$')                       ? 0.6
                                                                       : 0.85;
  return static_cast<int>(std::ceil(whole / width / filled));
}

}  // namespace superconv
