#include "read/cell_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

#include "cell/rounding.hpp"
#include "cell/validate.hpp"
#include "read/encoding.hpp"
#include "read/table/numbers.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

[[noreturn]] void refuse(const toml::node& node, const std::string& cause) {
  throw InputError(fmt::format("line {}: {}", node.source().begin.line, cause));
}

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
    } else if (std::string_view("[]= \t").find(c) == std::string_view::npos) {
      end = std::min(text.find_first_of("[]= \t,\n#\"'", start), text.size());
      std::string word = text.substr(start, end - start);
      dots += static_cast<int>(std::ranges::count(word, '.'));
      if (dots > most_dots)
        throw InputError("a key has too many dots. Cell files use plain keys, such as periods.");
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

class CellReader {
 public:
  explicit CellReader(const std::string& text) : text_(fit_for_parser(text)) {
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
  }

  PeriodicCell read(const std::string& default_name) {
    if (const toml::node* version = table_.get("version");
        version != nullptr && parse_number(typed(*version)).value_or(TypedNumber{}).value != 1) {
      refuse(*version,
             "this release reads cell files of version 1. Write version = 1, or upgrade superconv.");
    }
    for (const auto& [key, node] : table_) {
      static const std::vector<std::string> keys{"version",  "name",     "family", "periods",
                                                 "vertices", "elements", "scale"};
      const auto known = find_name(key.str(), keys);
      if (!known || keys[*known] != key.str()) {
        refuse(node, fmt::format("unknown key {}. {}", excerpt(key.str()), name_hint(key.str(), keys)));
      }
    }
    PeriodicCell cell;
    cell.name = trimmed(decoded_name(word("name", default_name)));
    if (cell.name.empty()) cell.name = "cell";
    const std::string two_or_three =
        "periods must be two vectors, such as [[2, 0], [0, 2]], or three in space";
    const toml::array* periods = list(required("periods"), 0, two_or_three);
    dimension_ = periods->size() == 3 ? 3 : 2;
    cell.periods.clear();
    for (const toml::node& period : *list(*periods, dimension_, two_or_three))
      cell.periods.push_back(point(period, "a period"));
    const toml::array* vertices = list(required("vertices"), 0, "vertices must be a list of points");
    for (const toml::node& vertex : *vertices) {
      cell.vertices.push_back(point(vertex, fmt::format("vertex {}", cell.vertices.size() + 1)));
    }
    const toml::array* elements =
        list(required("elements"), 0, "elements must be a list such as [[1, 2, 3], [1, 3, 4]]");
    if (elements->size() > limits::cell_elements) {
      refuse(*elements, fmt::format("{} elements are past the limit of {}. Give one period of the mesh only.",
                                    elements->size(), limits::cell_elements));
    }
    cell.element_type = element_type(elements->at(0));
    for (const toml::node& element : *elements) cell.elements.push_back(corners(element, cell));
    if (const toml::node* node = table_.get("scale")) {
      const toml::array* scale =
          list(*node, dimension_,
               dimension_ == 2 ? "scale must be two factors, such as [1, \"sqrt(3)\"]"
                               : "scale must be three factors, such as [1, 1, \"sqrt(2)\"]");
      for (int k = 0; k < dimension_; ++k) {
        cell.scale_squared[axes[k]] =
            parse_square_root(fmt::format("the scale of {}", "xyz"[k]), typed(scale->at(k)));
      }
    }
    return cell;
  }

 private:
  /// Word processors and web pages put signs in that look like those of ASCII, or like nothing.
  void refuse_typography(std::size_t line) const {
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
        const auto column =
            std::ranges::find(letters_[line - 1], start + at) - letters_[line - 1].begin() + 1;
        throw InputError(
            fmt::format("line {} is not valid TOML, and has {} in column {}. Put {} in its place.", line,
                        name, column, mend));
      }
    }
  }

  const toml::node& required(const char* key) const {
    if (const toml::node* node = table_.get(key)) return *node;
    throw InputError(
        fmt::format("the key '{}' is missing. 'superconv patterns --pattern regular --format toml' prints a "
                    "file to start from.",
                    key));
  }

  std::string word(const std::string& key, const std::string& fallback) const {
    const toml::node* node = table_.get(key);
    if (node == nullptr) return fallback;
    const std::string text = node->value_or(std::string());
    if (trimmed(text).empty() || std::ranges::any_of(text, [](unsigned char c) { return c < ' '; })) {
      refuse(*node, key + " must be one line of text in quotes.");
    }
    return std::string(trimmed(text));
  }

  /// In space, the number of corners gives the default.
  ElementType element_type(const toml::node& first_element) const {
    const std::size_t count = first_element.is_array() ? first_element.as_array()->size() : 0;
    const std::vector<std::string> names =
        dimension_ == 2 ? std::vector<std::string>{"triangle", "tensor", "intermediate", "serendipity"}
                        : std::vector<std::string>{"tetrahedron", "prism", "tensor", "serendipity"};
    const std::string& usual = names[dimension_ == 2 ? 0 : count == 6 ? 1 : count == 8 ? 2 : 0];
    return static_cast<ElementType>(
        choose("family", names[choose("family", word("family", usual), names)], element_type_names()));
  }

  /// A size of 0 stands for any but none. Never null: a reference would seem to GCC to dangle with `form`.
  static const toml::array* list(const toml::node& node, int size, const std::string& form) {
    const toml::array* array = node.as_array();
    if (array == nullptr || array->empty() || (size > 0 && array->size() != size)) refuse(node, form + ".");
    return array;
  }

  /// The parser rounds decimals to double, so they are taken from the text.
  std::string typed(const toml::node& node) const {
    if (node.is_integer()) return std::to_string(node.value_or(0L));
    if (!node.is_floating_point()) return node.value_or(std::string());
    const auto start = letters_.at(node.source().begin.line - 1).at(node.source().begin.column - 1);
    std::string digits = text_.substr(start, text_.find_first_of(",] \t\n#", start) - start);
    std::erase(digits, '_');
    return digits;
  }

  Point point(const toml::node& node, const std::string& what) const {
    const toml::array* given =
        list(node, dimension_,
             what + (dimension_ == 2 ? " must be two coordinates, such as [0.5, \"1/3\"]"
                                     : " must be three coordinates, as there are three periods"));
    const auto coordinate = [&](const toml::node& entry) {
      const auto number = parse_number(typed(entry));
      if (!number) {
        refuse(entry, fmt::format("{} has the coordinate {}. Give an integer, a decimal or a fraction such "
                                  "as \"1/3\"; for a square root use scale.",
                                  what, excerpt(typed(entry))));
      }
      return number->value;
    };
    return {coordinate(given->at(0)), coordinate(given->at(1)),
            dimension_ == 3 ? coordinate(given->at(2)) : Rational(0)};
  }

  static std::vector<int> corners(const toml::node& node, const PeriodicCell& cell) {
    const std::string name = element_name(cell.element_count());
    const std::map<int, std::string> words{{3, "three"}, {4, "four"}, {6, "six"}, {8, "eight"}};
    const auto count = static_cast<int>(reference_corners(cell).size());
    std::vector<int> indices;
    const toml::array* numbers = list(
        node, count,
        fmt::format("{} must be {} vertex numbers{}", name, words.at(count),
                    count == 3 ? ", or four if a family of squares is set"
                    : cell.dimension() == 3
                        ? ", as the family is " + element_type_names()[static_cast<int>(cell.element_type)]
                        : ""));
    for (const toml::node& entry : *numbers) {
      const auto number = entry.value<long>();
      if (!number || entry.is_boolean() || *number < 1 || *number > static_cast<long>(cell.vertices.size())) {
        refuse(entry,
               fmt::format(
                   "{} has the vertex index {}, which is out of range. Vertices are numbered from 1 to {}.",
                   name, number ? std::to_string(*number) : "of another type", cell.vertices.size()));
      }
      indices.push_back(static_cast<int>(*number) - 1);
    }
    return indices;
  }

  std::string text_;
  /// Where each letter of each line starts, as the parser counts columns in letters.
  std::vector<std::vector<std::size_t>> letters_;
  toml::table table_;
  int dimension_ = 2;
};

}  // namespace

PeriodicCell parse_cell(std::string_view bytes, const std::string& source) {
  std::string rounding;
  try {
    const std::string stem = std::filesystem::path(source).stem().string();
    const std::string default_name(trimmed(decoded_name(stem)));
    PeriodicCell cell = CellReader(decoded_text(bytes)).read(default_name);
    rounding = rounding_note(cell);
    validate(cell);
    const bool guessed = cell.name == default_name ? is_in_code_page(stem) : is_in_code_page(bytes);
    if (guessed && std::ranges::any_of(cell.name, [](unsigned char c) { return c > 127; })) {
      cell.notes.push_back(
          fmt::format("The cell's name is not UTF-8, so it was read in Windows-1252. If {} is wrong, set "
                      "name in the file, and save it as UTF-8.",
                      excerpt(cell.name)));
    }
    if (!rounding.empty()) cell.notes.push_back(rounding);
    return cell;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot use the cell '{}': {}{}{}", decoded_name(source), error.what(),
                                 rounding.empty() ? "" : " ", rounding));
  }
}

PeriodicCell read_cell(const std::string& path) {
  return parse_cell(read_file(path, limits::cell_bytes), path);
}

}  // namespace superconv
