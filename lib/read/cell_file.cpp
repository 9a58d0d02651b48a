#include "read/cell_file.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

#include "cell/validate.hpp"
#include "read/encoding.hpp"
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

/// The parser recurses once for each part of a dotted key, and cell files have none.
void check_dotted_keys(const std::string& text) {
  constexpr int most_dots = 200;
  for (const std::string& line : split(text, '\n')) {
    int dots = 0;
    char quote = 0;
    for (std::size_t k = 0; k < line.size() && (quote != 0 || line[k] != '#'); ++k) {
      const char c = line[k];
      if (quote == '"' && c == '\\') {
        ++k;
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : '\0';
      } else if (quote == 0) {
        dots = c == ',' ? 0 : dots + static_cast<int>(c == '.');
      }
      if (dots > most_dots)
        throw InputError("a key has too many dots. Cell files use plain keys, such as periods.");
    }
  }
}

class CellReader {
 public:
  explicit CellReader(const std::string& text) : text_(text) {
    check_dotted_keys(text);
    for (std::size_t k = 0; k < text.size(); ++k) {
      if (k == 0 || text[k - 1] == '\n') letters_.emplace_back();
      if ((text[k] & 0xC0) != 0x80) letters_.back().push_back(k);
    }
    try {
      table_ = toml::parse(text);
    } catch (const toml::parse_error& error) {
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
    cell.name = word("name", default_name);
    cell.family = static_cast<Family>(choose("family", word("family", "triangle"), family_names()));
    const toml::array& periods =
        list(required("periods"), 2, "periods must be two vectors, such as [[2, 0], [0, 2]]");
    cell.periods = {point(periods[0], "a period"), point(periods[1], "a period")};
    for (const toml::node& vertex : list(required("vertices"), 0, "vertices must be a list of points")) {
      cell.vertices.push_back(point(vertex, fmt::format("vertex {}", cell.vertices.size() + 1)));
    }
    const toml::array& elements =
        list(required("elements"), 0, "elements must be a list such as [[1, 2, 3], [1, 3, 4]]");
    if (elements.size() > limits::cell_elements) {
      refuse(elements, fmt::format("{} elements are past the limit of {}. Give one period of the mesh only.",
                                   elements.size(), limits::cell_elements));
    }
    for (const toml::node& element : elements) cell.elements.push_back(corners(element, cell));
    if (const toml::node* node = table_.get("scale")) {
      const toml::array& scale = list(*node, 2, "scale must be two factors, such as [1, \"sqrt(3)\"]");
      cell.scale_squared = {parse_square_root("the scale of x", typed(scale[0])),
                            parse_square_root("the scale of y", typed(scale[1]))};
    }
    return cell;
  }

 private:
  const toml::node& required(const std::string& key) const {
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

  /// A size of 0 stands for any but none.
  static const toml::array& list(const toml::node& node, int size, const std::string& form) {
    const toml::array* array = node.as_array();
    if (array == nullptr || array->empty() || (size > 0 && array->size() != size)) refuse(node, form + ".");
    return *array;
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
    const toml::array& pair = list(node, 2, what + " must be two coordinates, such as [0.5, \"1/3\"]");
    const auto coordinate = [&](const toml::node& entry) {
      const auto number = parse_number(typed(entry));
      if (!number) {
        refuse(entry, fmt::format("{} has the coordinate {}. Give an integer, a decimal or a fraction such "
                                  "as \"1/3\"; for a square root use scale.",
                                  what, excerpt(typed(entry))));
      }
      return number->value;
    };
    return {coordinate(pair[0]), coordinate(pair[1])};
  }

  static std::vector<int> corners(const toml::node& node, const PeriodicCell& cell) {
    const std::string name = element_name(cell.element_count());
    const bool triangle = cell.family == Family::triangle;
    std::vector<int> indices;
    for (const toml::node& entry :
         list(node, triangle ? 3 : 4,
              name + (triangle ? " must be three vertex numbers, or four if a family of squares is set"
                               : " must be four vertex numbers"))) {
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

  const std::string& text_;
  /// Where each letter of each line starts, as the parser counts columns in letters.
  std::vector<std::vector<std::size_t>> letters_;
  toml::table table_;
};

}  // namespace

PeriodicCell parse_cell(std::string_view bytes, const std::string& source) {
  try {
    const std::string text = decoded_text(bytes);
    PeriodicCell cell = CellReader(text).read(std::filesystem::path(source).stem().string());
    validate(cell);
    return cell;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot use the cell '{}': {}", source, error.what()));
  }
}

PeriodicCell read_cell(const std::string& path) {
  return parse_cell(read_file(path, limits::cell_bytes), path);
}

}  // namespace superconv
