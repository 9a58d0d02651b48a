#include "report/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <vector>

namespace superconv {
namespace {

using Replacements = std::vector<std::pair<std::string_view, std::string_view>>;

struct Letter {
  char32_t code = 0;
  std::size_t bytes = 1;
};

/// A byte that is not part of valid UTF-8 is read as Latin-1.
Letter first_letter(std::string_view text) {
  const Letter stray{static_cast<unsigned char>(text[0])};
  const std::size_t bytes = std::countl_one(static_cast<unsigned char>(text[0]));
  if (bytes < 2 || bytes > 4 || bytes > text.size()) return stray;
  char32_t code = stray.code & (0x7F >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xC0) != 0x80) return stray;
    code = code << 6 | (next & 0x3F);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  const bool valid = code >= least.at(bytes - 2) && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  return valid ? Letter{code, bytes} : stray;
}

std::string utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  const int bytes = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  std::string text(bytes, '\0');
  for (int k = bytes - 1; k > 0; --k, code >>= 6) text[k] = static_cast<char>(0x80 | (code & 0x3F));
  text[0] = static_cast<char>(0xFF00 >> bytes | code);
  return text;
}

/// Control characters become spaces, and Unicode's noncharacters become U+FFFD.
std::string plain_letter(char32_t code) {
  if (code < ' ' || (code >= 0x7F && code < 0xA0)) return " ";
  return utf8((code & 0xFFFE) == 0xFFFE || (code >= 0xFDD0 && code <= 0xFDEF) ? 0xFFFD : code);
}

/// What pdflatex cannot set without packages is named by its code point.
std::string latex_letter(char32_t code) {
  // clang-format off
  constexpr std::array<const char*, 57> greek{
      "A", "B", "\\Gamma", "\\Delta", "E", "Z", "H", "\\Theta", "I", "K", "\\Lambda", "M", "N", "\\Xi", "O", "\\Pi",
      "P", "\\Sigma", "\\Sigma", "T", "\\Upsilon", "\\Phi", "X", "\\Psi", "\\Omega", "\\ddot I", "\\ddot\\Upsilon",
      "\\acute\\alpha", "\\acute\\epsilon", "\\acute\\eta", "\\acute\\iota", "\\ddot\\upsilon",
      "\\alpha", "\\beta", "\\gamma", "\\delta", "\\epsilon", "\\zeta", "\\eta", "\\theta", "\\iota", "\\kappa",
      "\\lambda", "\\mu", "\\nu", "\\xi", "o", "\\pi", "\\rho", "\\varsigma", "\\sigma", "\\tau", "\\upsilon",
      "\\phi", "\\chi", "\\psi", "\\omega"};
  // clang-format on
  if (code >= U'Α' && code <= U'ω') return fmt::format("${}$", greek.at(code - U'Α'));
  constexpr std::u32string_view lacking = U"«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
  constexpr std::u32string_view further = U"ȘșȚț‐‑–—‘’“”†‡•…‰€™";
  const bool known = code < 0x180 ? lacking.find(code) == lacking.npos : further.find(code) != further.npos;
  return known ? plain_letter(code) : fmt::format("(U+{:04X})", static_cast<unsigned>(code));
}

std::string replaced(std::string_view text, const Replacements& replacements,
                     std::string (*other)(char32_t) = plain_letter) {
  std::string result;
  while (!text.empty()) {
    const auto found =
        std::ranges::find_if(replacements, [&](const auto& pair) { return text.starts_with(pair.first); });
    if (found == replacements.end()) {
      const Letter letter = first_letter(text);
      result += other(letter.code);
      text.remove_prefix(letter.bytes);
    } else {
      result += found->second;
      text.remove_prefix(found->first.size());
    }
  }
  return result;
}

}  // namespace

std::size_t letter_count(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::string latex_escaped(std::string_view text) {
  // clang-format off
  static const Replacements replacements{
      {"\\", "\\textbackslash{}"}, {"&", "\\&"}, {"%", "\\%"}, {"$", "\\$"}, {"#", "\\#"}, {"_", "\\_"},
      {"{", "\\{"}, {"}", "\\}"}, {"~", "\\textasciitilde{}"}, {"^", "\\textasciicircum{}"}, {"<", "\\textless{}"},
      {">", "\\textgreater{}"}, {"|", "\\textbar{}"}, {"[", "{[}"}, {"*", "{*}"},
      {"∂", "$\\partial$"},
      {"∇", "$\\nabla$"}, {"∞", "$\\infty$"}, {"√", "$\\surd$"}, {"−", "$-$"}, {"±", "$\\pm$"}, {"×", "$\\times$"},
      {"≤", "$\\le$"}, {"≥", "$\\ge$"}, {"∈", "$\\in$"}, {"‖", "$\\|$"}, {"∩", "$\\cap$"}, {"₀", "$_0$"},
      {"₁", "$_1$"}, {"₂", "$_2$"}, {"₃", "$_3$"}, {"₄", "$_4$"}, {"¹", "$^1$"}, {"²", "$^2$"}, {"³", "$^3$"},
      {"⁴", "$^4$"}, {"⁵", "$^5$"}, {"⁶", "$^6$"}, {"⁷", "$^7$"}, {"⁸", "$^8$"}, {"⁹", "$^9$"}, {"⁰", "$^0$"},
      {"¼", "$1/4$"}, {"½", "$1/2$"}, {"¾", "$3/4$"}};
  // clang-format on
  return replaced(text, replacements, latex_letter);
}

std::string printable(std::string_view text) { return replaced(text, {}); }

std::string xml_escaped(std::string_view text) {
  return replaced(text, {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

std::string markdown_escaped(std::string_view text) {
  return replaced(text, {{"\\", "\\\\"},
                         {"|", "\\|"},
                         {"*", "\\*"},
                         {"_", "\\_"},
                         {"`", "\\`"},
                         {"[", "\\["},
                         {"$", "\\$"},
                         {"~", "\\~"},
                         {"#", "\\#"},
                         {"<", "&lt;"},
                         {"&", "&amp;"}});
}

std::string comment_escaped(std::string_view text) {
  // A comment may neither be closed early nor, by a backslash at its end, swallow the next line.
  const std::string result = replaced(text, {{"*/", "* /"}, {"/*", "/ *"}, {"??", "? ?"}});
  return result.ends_with('\\') ? result + "." : result;
}

std::string formula_guarded(std::string_view text) {
  const bool risky = !text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos;
  return (risky ? "'" : "") + std::string(text);
}

}  // namespace superconv
