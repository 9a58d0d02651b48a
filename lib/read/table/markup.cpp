#include "read/table/markup.hpp"

#include <algorithm>
#include <array>

#include "read/table/latex.hpp"
#include "read/table/literals.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

constexpr auto npos = std::string_view::npos;

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::string result;
  std::size_t start = 0;
  for (auto at = text.find(from); at != npos; start = at + from.size(), at = text.find(from, start)) {
    result.append(text, start, at - start).append(to);
  }
  if (start > 0) text = result.append(text, start);
}

std::string with_ascii_signs(std::string text) {
  if (std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; })) return text;
  for (const char* minus : {"\u2212", "\u2013", "\u2014", "\u2010", "\u2011", "\u2012"})
    replace_all(text, minus, "-");
  for (const char* space : {"\u00A0", "\u2009", "\u202F", "\u2002", "\u2003", "\u2007", "\u3000"})
    replace_all(text, space, " ");
  for (const char* invisible : {"\u200B", "\u200E", "\u200F", "\u2060"}) replace_all(text, invisible, "");
  for (const char* quote : {"\u201C", "\u201D"}) replace_all(text, quote, "\"");
  if (text.find('\xEF') == npos) return text;
  // The full-width forms of East Asian keyboards, from U+FF01 on, are in the order of ASCII.
  for (char c = '!'; c <= '~'; ++c) {
    const int offset = c - ' ';
    const std::string wide{'\xEF', static_cast<char>(0xBC + offset / 64),
                           static_cast<char>(0x80 + offset % 64)};
    replace_all(text, wide, {&c, 1});
  }
  return text;
}

/// Where a remark starts: at a comment mark that follows a number and a space, outside quotes.
std::size_t remark_start(std::string_view line) {
  if (line.find('"') != npos) return npos;
  for (auto at = line.find_first_of("#%!/"); at != npos; at = line.find_first_of("#%!/", at + 1)) {
    const auto before = trimmed(line.substr(0, at));
    const bool spaced = at > 0 && (line[at - 1] == ' ' || line[at - 1] == '\t');
    if (spaced && !before.empty() && std::string_view("0123456789)]},;\\").find(before.back()) != npos &&
        (line[at] != '/' || line.substr(at).starts_with("//"))) {
      return at;
    }
  }
  return npos;
}

/// `(0.5, -1),` and `{0.5, -1}` lose their brackets, and `3 (0.5, -1)` gains a separator after its number.
std::string without_brackets(std::string line) {
  const auto open = line.find_first_of("([{");
  const auto close = line.find_last_of(")]}");
  if (open == npos || close == npos || close < open || line.find_first_not_of(" \t,;", close + 1) != npos)
    return line;
  std::string inside = line.substr(open + 1, close - open - 1);
  std::erase_if(inside, [](char c) { return std::string_view("[]{}").find(c) != npos; });
  if (inside.find_first_of(",; \t") == npos) return line;  // in accounts, (1) means −1
  std::string before(trimmed(std::string_view(line).substr(0, open)));
  if (before.empty()) return inside.find(')') == npos ? inside : line;
  if (before.find_first_not_of("0123456789.:,; \t") != npos) return line;
  before.erase(before.find_last_not_of(".:,; \t") + 1);
  return before + (inside.find(';') != npos ? ";" : inside.find(',') != npos ? "," : " ") + inside;
}

/// Without the `, &` of Fortran or the `...` of MATLAB at its end.
std::string_view without_continuation(std::string_view line) {
  const std::string_view content = trimmed(line);
  for (const std::string_view mark : {", &", ",&", " ...", ";..."}) {
    if (content.ends_with(mark)) return trimmed(content.substr(0, content.size() - mark.size()));
  }
  return line;
}

/// A spreadsheet writes these in place of a number, so they start a damaged row and no comment.
bool starts_with_error_value(std::string_view line) {
  constexpr std::array errors{"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"};
  return std::ranges::any_of(errors, [&](const char* error) { return line.starts_with(error); });
}

}  // namespace

std::vector<PlainLine> plain_lines(const std::string& text, int width) {
  const bool latex = text.find("\\begin{") != npos ||
                     (text.find("\\\\") != npos && text.find(" & ") != npos) || text.find("\\\\\n") != npos;
  const std::string ascii = with_ascii_signs(text);
  std::vector<PlainLine> lines;
  const auto add = [&](int number, std::string line) {
    if (line.find_first_not_of("-=_+|:[]{}()*, \t") == npos) return;  // blank, or a rule
    if (line.starts_with('|')) std::erase(line.erase(0, 1), '`');     // a row of Markdown
    lines.push_back({number, without_brackets(std::move(line))});
  };
  int number = 0;
  std::string exponent;
  for (std::size_t start = 0; start < ascii.size();) {
    const auto end = std::min(ascii.find('\n', start), ascii.size());
    std::string_view line = std::string_view(ascii).substr(start, end - start);
    const std::string_view onwards = std::string_view(ascii).substr(start);
    start = end + 1;
    ++number;
    const auto content = trimmed(line);
    if (content.empty() || (folded(content).starts_with("sep=") && content.size() <= 5)) continue;
    const bool marked = content.starts_with("//") || std::string_view("#%!").find(content[0]) != npos;
    if (marked && !starts_with_error_value(content)) {
      const auto words = content.substr(std::min(content.find_first_not_of("#%!/ \t"), content.size()));
      // A header may begin with a column named #.
      const bool column = content.size() > 1 && std::string_view(",;\t").find(content[1]) != npos;
      lines.push_back({number, std::string(column ? content : words), true});
      continue;
    }
    if (content.ends_with("}:")) continue;          // Julia's heading, as in 6×2 Matrix{Float64}:
    if (content.ends_with(" =")) exponent.clear();  // MATLAB's
    if (const auto common = common_exponent(content)) {
      exponent = *common;
      continue;
    }
    if (!exponent.empty()) {
      add(number, with_exponent(line, exponent));
      continue;
    }
    if (const auto matrix =
            latex || line.find_first_of("[{/") == npos ? std::nullopt : matrix_literal(onwards, width)) {
      for (const PlainLine& row : matrix->rows) lines.push_back({number + row.number, row.text});
      number += static_cast<int>(std::ranges::count(onwards.substr(0, matrix->length), '\n'));
      start += matrix->length - line.size();
      continue;
    }
    line = line.substr(0, remark_start(line));
    if (!latex) {
      add(number, std::string(without_continuation(line)));
      continue;
    }
    for (std::size_t from = 0; from < line.size();) {
      const auto to = std::min(line.find("\\\\", from), line.size());
      add(number, without_latex(line.substr(from, to - from)));
      from = to + 2;
    }
  }
  return lines;
}

}  // namespace superconv
