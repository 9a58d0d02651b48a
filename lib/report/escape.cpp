#include "report/escape.hpp"

#include <algorithm>
#include <vector>

namespace superconv {
namespace {

using Replacements = std::vector<std::pair<std::string_view, std::string_view>>;

/// Control characters become spaces.
std::string replaced(std::string_view text, const Replacements& replacements) {
  std::string result;
  while (!text.empty()) {
    const auto found =
        std::ranges::find_if(replacements, [&](const auto& pair) { return text.starts_with(pair.first); });
    if (found == replacements.end()) {
      result += static_cast<unsigned char>(text[0]) < ' ' ? ' ' : text[0];
      text.remove_prefix(1);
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
      {"ψ", "$\\psi$"}, {"Ψ", "$\\Psi$"}, {"Φ", "$\\Phi$"}, {"φ", "$\\phi$"}, {"π", "$\\pi$"}, {"λ", "$\\lambda$"},
      {"β", "$\\beta$"}, {"ω", "$\\omega$"}, {"Δ", "$\\Delta$"}, {"Ω", "$\\Omega$"}, {"∂", "$\\partial$"},
      {"∇", "$\\nabla$"}, {"∞", "$\\infty$"}, {"√", "$\\surd$"}, {"−", "$-$"}, {"±", "$\\pm$"}, {"×", "$\\times$"},
      {"≤", "$\\le$"}, {"≥", "$\\ge$"}, {"∈", "$\\in$"}, {"‖", "$\\|$"}, {"∩", "$\\cap$"}, {"₀", "$_0$"},
      {"₁", "$_1$"}, {"₂", "$_2$"}, {"₃", "$_3$"}, {"₄", "$_4$"}, {"¹", "$^1$"}, {"²", "$^2$"}, {"³", "$^3$"},
      {"⁴", "$^4$"}, {"¼", "$1/4$"}, {"½", "$1/2$"}, {"¾", "$3/4$"}};
  // clang-format on
  return replaced(text, replacements);
}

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
