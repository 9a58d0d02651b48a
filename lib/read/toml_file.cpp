#include "read/toml_file.hpp"

#include <fmt/format.h>
#include <algorithm>

#include "exact/rational.hpp"
#include "read/table/numbers.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// Whether a bare word is a number that the parser would refuse, as too long or beyond a double.
bool is_outsize_number(std::string word) {
  constexpr std::size_t longest = 18;
  std::erase(word, '_');
  const auto exponent = word.find_first_of("eE");
  return is_plain_number(word) && word.find_first_of("/dD") == std::string::npos &&
         (word.size() > longest || (exponent != std::string::npos && word.size() - exponent > 3));
}

/// Puts outsize numbers in quotes. Refuses long dotted keys, since the parser recurses once for each part.
std::string fit_for_parser(const std::string& text) {
  constexpr int most_dots = 200;
  std::string fit;
  int dots = 0;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    const char c = text[start];
    end = start + 1;
    if (c == '#') {
      end = std::min(text.find('\n', start), text.size());
    } else if (c == '"' || c == '\'') {
      while (end < text.size() && text[end] != c && text[end] != '\n')
        end += c == '"' && text[end] == '\\' ? 2 : 1;
      if (end < text.size() && text[end] == c) ++end;
    } else if (c == ',' || c == '\n') {
      dots = 0;
    } else if (std::string_view("[]{}= \t").find(c) == std::string_view::npos) {
      end = std::min(text.find_first_of("[]{}= \t,\n#\"'", start), text.size());
      std::string word = text.substr(start, end - start);
      dots += static_cast<int>(std::ranges::count(word, '.'));
      if (dots > most_dots) throw InputError("a key has too many dots. Use plain keys, such as name.");
      if (is_outsize_number(word)) {
        std::erase(word, '_');
        fit += fmt::format("\"{}\"", word);
        continue;
      }
    }
    fit.append(text, start, end - start);
  }
  return fit;
}

}  // namespace

TomlFile::TomlFile(const std::string& text, const std::string& kind, const std::vector<std::string>& keys,
                   std::string starter)
    : text_(fit_for_parser(text)), starter_(std::move(starter)) {
  for (std::size_t k = 0; k < text_.size(); ++k) {
    if (k == 0 || text_[k - 1] == '\n') letters_.emplace_back();
    if ((text_[k] & 0xC0) != 0x80) letters_.back().push_back(k);
  }
  try {
    table_ = toml::parse(text_);
  } catch (const toml::parse_error& error) {
    refuse_typography(error.source().begin.line);
    throw InputError(
        fmt::format("line {} is not valid TOML ({}). Mend it; write decimals as 0.5, and fractions in "
                    "quotes as \"1/3\".",
                    error.source().begin.line, error.description()));
  }

  if (const toml::node* version = get("version");
      version != nullptr && parse_number(typed(*version)).value_or(TypedNumber{}).value != 1)
    refuse(*version,
           fmt::format("this release reads {} files of version 1. Write version = 1, or upgrade superconv.",
                       kind));
  check_keys(table_, keys);
}

void TomlFile::refuse(const toml::node& node, const std::string& cause) {
  throw InputError(fmt::format("line {}: {}", node.source().begin.line, cause));
}

void TomlFile::check_keys(const toml::table& table, const std::vector<std::string>& keys) {
  for (const auto& [key, node] : table) {
    if (std::ranges::count(keys, key.str()) == 0)
      refuse(node, fmt::format("unknown key {}. {}", excerpt(key.str()), name_hint(key.str(), keys)));
  }
}

const toml::array* TomlFile::list(const toml::node& node, int size, const std::string& form) {
  const toml::array* array = node.as_array();
  if (array == nullptr || array->empty() || (size > 0 && array->size() != size)) refuse(node, form + ".");
  return array;
}

const toml::node& TomlFile::required(const char* key) const {
  if (const toml::node* node = get(key)) return *node;
  throw InputError(fmt::format("the key '{}' is missing. '{}' prints a file to start from.", key, starter_));
}

std::string TomlFile::word(const std::string& key, const std::string& fallback) const {
  const toml::node* node = table_.get(key);
  if (node == nullptr) return fallback;
  const std::string text = node->value_or(std::string());
  if (trimmed(text).empty() || std::ranges::any_of(text, [](unsigned char c) { return c < ' '; })) {
    refuse(*node, key + " must be one line of text in quotes.");
  }
  return std::string(trimmed(text));
}

std::string TomlFile::typed(const toml::node& node) const {
  if (node.is_integer()) return std::to_string(node.value_or(0L));
  if (!node.is_floating_point()) return node.value_or(std::string());
  const auto start = letters_.at(node.source().begin.line - 1).at(node.source().begin.column - 1);
  std::string digits = text_.substr(start, text_.find_first_of(",]} \t\n#", start) - start);
  std::erase(digits, '_');
  return digits;
}

/// Word processors and web pages put signs in that look like those of ASCII, or like nothing.
void TomlFile::refuse_typography(std::size_t line) const {
  struct Lookalike {
    const char *sign, *name, *mend;
  };
  if (line < 1 || line > letters_.size()) return;
  const std::size_t start = letters_[line - 1].front();
  const std::string_view text =
      std::string_view(text_).substr(start, text_.find_first_of("\n#", start) - start);
  for (const auto& [sign, name, mend] :
       std::initializer_list<Lookalike>{{"\u00A0", "a no-break space", "a plain space"},
                                        {"\u202F", "a narrow no-break space", "a plain space"},
                                        {"\u2009", "a thin space", "a plain space"},
                                        {"\u3000", "a full-width space", "a plain space"},
                                        {"\u200B", "a zero-width space", "nothing"},
                                        {"\u2212", "a typographic minus", "-"},
                                        {"\u2013", "a dash", "-"},
                                        {"\u201C", "a curly quote", "\""},
                                        {"\u201D", "a curly quote", "\""},
                                        {"\u2018", "a curly quote", "\""},
                                        {"\uFF0C", "a full-width comma", "a plain comma"}}) {
    if (const auto at = text.find(sign); at != std::string_view::npos) {
      const auto column = std::ranges::find(letters_[line - 1], start + at) - letters_[line - 1].begin() + 1;
      throw InputError(fmt::format("line {} is not valid TOML, and has {} in column {}. Put {} in its place.",
                                   line, name, column, mend));
    }
  }
}

}  // namespace superconv
