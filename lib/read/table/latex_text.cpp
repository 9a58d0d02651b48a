#include "read/table/latex_text.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "read/table/cursor.hpp"
#include "read/table/decimals.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr int deepest_group = 50;

/// Commands that stand for text.
const std::map<std::string_view, std::string_view>& latex_signs() {
  // clang-format off
  static const std::map<std::string_view, std::string_view> signs{
      {"pm", "±"}, {"textpm", "±"}, {"mp", "∓"}, {"textminus", "-"}, {"textendash", "-"}, {"times", "×"},
      {"texttimes", "×"}, {"cdot", "·"}, {"surd", "√"}, {"dots", "…"}, {"ldots", "…"}, {"cdots", "…"},
      {"textellipsis", "…"}, {"vdots", "⋮"}, {"xi", "ξ"}, {"eta", "η"}, {"zeta", "ζ"}, {"lambda", "λ"},
      {"nu", "nu"}, {"partial", "∂"}, {"quad", " "}, {"qquad", " "}, {"enspace", " "}, {"space", " "},
      {"textbackslash", "\\"}, {"textasciitilde", "~"}, {"textasciicircum", "^"}, {"textless", "<"},
      {"textgreater", ">"}, {"textbar", "|"}};
  // clang-format on
  return signs;
}

/// Commands that show nothing of their own, each with the number of arguments that are not shown either. A
/// further argument, such as that of \textbf, is shown like any group.
const std::map<std::string_view, int>& latex_looks() {
  // clang-format off
  static const std::map<std::string_view, int> looks{
      {"text", 0}, {"textrm", 0}, {"textbf", 0}, {"textit", 0}, {"textsf", 0}, {"texttt", 0}, {"textsc", 0},
      {"textsl", 0}, {"textup", 0}, {"textnormal", 0}, {"emph", 0}, {"underline", 0}, {"mathrm", 0}, {"mathbf", 0},
      {"mathit", 0}, {"mathsf", 0}, {"mathtt", 0}, {"bm", 0}, {"boldsymbol", 0}, {"boldmath", 0}, {"bf", 0},
      {"it", 0}, {"rm", 0}, {"tt", 0}, {"bfseries", 0}, {"itshape", 0}, {"mbox", 0}, {"hbox", 0}, {"ensuremath", 0},
      {"llap", 0}, {"rlap", 0}, {"smash", 0}, {"num", 0}, {"numprint", 0}, {"tablenum", 0}, {"makecell", 0},
      {"thead", 0}, {"caption", 0}, {"left", 0}, {"right", 0}, {"big", 0}, {"bigl", 0}, {"bigr", 0}, {"Big", 0},
      {"Bigl", 0}, {"Bigr", 0}, {"displaystyle", 0}, {"textstyle", 0}, {"scriptstyle", 0}, {"tiny", 0},
      {"scriptsize", 0}, {"footnotesize", 0}, {"small", 0}, {"normalsize", 0}, {"large", 0}, {"centering", 0},
      {"raggedright", 0}, {"raggedleft", 0}, {"arraybackslash", 0}, {"noindent", 0}, {"par", 0}, {"relax", 0},
      {"strut", 0}, {"mathstrut", 0}, {"hfill", 0}, {"hfil", 0}, {"thinspace", 0}, {"allowbreak", 0},
      {"nobreak", 0}, {"smallskip", 0}, {"medskip", 0}, {"bigskip", 0}, {"hline", 0}, {"toprule", 0},
      {"midrule", 0}, {"bottomrule", 0}, {"hdashline", 0}, {"addlinespace", 0}, {"endhead", 0},
      {"endfirsthead", 0}, {"endfoot", 0}, {"endlastfoot", 0}, {"phantom", 1}, {"hphantom", 1}, {"vphantom", 1},
      {"hspace", 1}, {"vspace", 1}, {"color", 1}, {"textcolor", 1}, {"cellcolor", 1}, {"rowcolor", 1},
      {"parbox", 1}, {"raisebox", 1}, {"label", 1}, {"cline", 1}, {"cmidrule", 1}, {"hhline", 1}, {"Xhline", 1},
      {"noalign", 1}, {"usepackage", 1}, {"documentclass", 1}, {"end", 1}, {"rule", 2}, {"setlength", 2},
      {"resizebox", 2}, {"specialrule", 3}};
  // clang-format on
  return looks;
}

/// A group, a command, or one letter as in `\frac12`.
std::string_view take_argument(std::string_view& rest) {
  take_spaces(rest);
  if (rest.starts_with('{') || rest.empty()) return take_group(rest);
  const std::string_view start = rest;
  rest.remove_prefix(1);
  if (start[0] == '\\') take_letters(rest);
  while (!rest.empty() && (rest[0] & 0xC0) == 0x80) rest.remove_prefix(1);
  return start.substr(0, start.size() - rest.size());
}

/// `(3-√3)`, but `3`.
std::string as_one_part(const std::string& text) {
  const std::string part(trimmed(text));
  std::string_view rest = part;
  take_mark(rest, "√");
  return !take_digits(rest).empty() && rest.empty() ? part : "(" + part + ")";
}

class LatexText {
 public:
  LatexText(std::string_view latex, int depth) : rest_(latex), depth_(depth) {}

  std::string read() {
    if (depth_ > deepest_group) return "\\" + std::string(rest_);
    while (!rest_.empty()) {
      if (rest_.starts_with('{')) {
        text_ += inner(take_group(rest_));
      } else if (take_mark(rest_, "\\")) {
        read_command();
      } else if (take_mark(rest_, "^")) {
        text_ += "^" + as_one_part(inner(take_argument(rest_)));
      } else if (take_mark(rest_, "~")) {
        text_ += ' ';
      } else if (text_.empty() && take_mark(rest_, "--")) {  // a dash for a minus sign
        text_ += '-';
      } else {
        if (rest_[0] != '$' && rest_[0] != '}' && (rest_[0] != ' ' || !text_.empty())) text_ += rest_[0];
        rest_.remove_prefix(1);
      }
    }
    return std::move(text_);
  }

 private:
  std::string inner(std::string_view latex) const { return LatexText(latex, depth_ + 1).read(); }

  /// A space keeps the mixed number 1\frac12 from being read as a product.
  void add_fraction(const std::string& top, const std::string& bottom) {
    const std::string_view before = trimmed(text_);
    if (!before.empty() && is_digit(before.back()) && std::ranges::all_of(top + bottom, is_digit)) {
      text_ += " " + top + "/" + bottom;
    } else {
      text_ += "(" + as_one_part(top) + "/" + as_one_part(bottom) + ")";
    }
  }

  /// Above digits it says that they repeat. Above a name, as in a header, it changes only the look.
  void add_accent(std::string_view name, std::string_view mark) {
    const std::string below = inner(take_argument(rest_));
    if (!below.empty() && (is_letter(below[0]) || (below[0] & 0xF0) == 0xC0)) {
      text_ += below;
    } else if (mark.empty() || below.empty() || !std::ranges::all_of(below, is_digit)) {
      text_.append("\\").append(name).append("{" + below + "}");
    } else {
      for (const char digit : below) (text_ += digit) += mark;
    }
  }

  void read_symbol() {
    if (rest_.empty() || take_any(rest_, {",", "!", "(", ")", "[", "]", "/"})) return;
    if (take_any(rest_, {";", ":", " "})) {
      text_ += ' ';
      return;
    }
    if (std::string_view("_%#${}").find(rest_[0]) == std::string_view::npos) text_ += '\\';
    text_ += rest_[0];
    rest_.remove_prefix(1);
  }

  void skip_arguments(std::string_view name, int count) {
    take_mark(rest_, "*");
    const bool has_options = count > 0 || name.ends_with("rule") || name == "addlinespace" || name == "num" ||
                             name == "makecell" || name == "caption";
    if (has_options) take_group(rest_, '[', ']');
    if (name == "cmidrule") take_group(rest_, '(', ')');
    for (; count > 0; --count) take_argument(rest_);
  }

  void read_command() {
    const std::string_view name = take_letters(rest_);
    if (name.empty()) return read_symbol();
    const std::string_view after_name = rest_;
    take_spaces(rest_);
    if (const auto sign = latex_signs().find(name); sign != latex_signs().end()) {
      text_ += sign->second;
      if (sign->second == "…" || name == "nu") rest_ = after_name;
    } else if (const auto look = latex_looks().find(name); look != latex_looks().end()) {
      skip_arguments(name, look->second);
    } else if (name == "begin") {
      take_group(rest_);
      take_group(rest_, '[', ']');
      while (rest_.starts_with('{')) take_group(rest_);
    } else if (find_name(name, {"frac", "tfrac", "dfrac", "sfrac", "nicefrac"})) {
      const std::string top = inner(take_argument(rest_));
      add_fraction(top, inner(take_argument(rest_)));
    } else if (name == "over") {
      const std::string top = std::exchange(text_, "");
      add_fraction(top, inner(std::exchange(rest_, "")));
    } else if (name == "sqrt" && !rest_.starts_with('[')) {
      text_ += "√" + as_one_part(inner(take_argument(rest_)));
      if (!rest_.empty() && (is_digit(rest_[0]) || rest_[0] == '.')) text_ += ' ';  // \sqrt15 is not √15
    } else if (name == "overline" || name == "bar" || name == "dot" || name == "hat" || name == "tilde") {
      add_accent(name, name == "dot" ? dot_above : name == "overline" || name == "bar" ? bar_above : "");
    } else {
      text_.append("\\").append(name) += ' ';
    }
  }

  std::string_view rest_;
  int depth_;
  std::string text_;
};

}  // namespace

std::string latex_as_text(std::string_view latex) { return LatexText(latex, 0).read(); }

}  // namespace superconv
