#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <map>

#include "read/table/records.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

/// The words of a Tecplot file. `=` is one, and so is anything in quotes or round brackets.
class TecplotWords {
 public:
  explicit TecplotWords(std::string_view text) : rest_(text) { advance(); }

  bool done() const { return word_.empty(); }
  int line() const { return line_; }
  bool at(std::string_view keyword) const {
    return word_.size() == keyword.size() && folded(word_) == keyword;
  }
  bool at_value() const { return word_.find_first_of("0123456789+-.") == 0; }
  bool at_setting() const {
    const auto next = rest_.find_first_not_of(" \t\n");
    return next != std::string_view::npos && rest_[next] == '=';
  }

  std::string take() {
    std::string_view word = word_;
    if (word.size() > 1 && (word[0] == '"' || word[0] == '\'')) word = word.substr(1, word.size() - 2);
    advance();
    return std::string(trimmed(word));
  }

 private:
  void advance() {
    while (rest_.find_first_of(" \t\n,#") == 0) {
      line_ += static_cast<int>(rest_[0] == '\n');
      rest_.remove_prefix(rest_[0] == '#' ? std::min(rest_.find('\n'), rest_.size()) : 1);
    }
    std::size_t end = 1;
    if (rest_.find_first_of("\"'(") == 0) {
      end = std::min(rest_.find(rest_[0] == '(' ? ')' : rest_[0], 1), rest_.size() - 1) + 1;
    } else if (!rest_.starts_with('=')) {
      end = rest_.find_first_of(" \t\n,=\"");
    }
    word_ = rest_.substr(0, end);
    rest_.remove_prefix(word_.size());
  }

  std::string_view rest_;
  std::string_view word_;
  int line_ = 1;
};

struct TecplotZone {
  /// Zero if the zone does not say.
  std::size_t nodes = 0;
  std::size_t cells = 0;
  bool by_variable = false;
  std::vector<bool> on_cells;
};

/// From `([1-2]=NODAL, [3,5-7]=CELLCENTERED)`, or a list with a word for each variable.
std::vector<bool> cell_variables(const std::string& locations, int variables) {
  std::vector<bool> on_cells(variables);
  std::string set;
  int next = 0;
  for (std::string piece : split(locations, ',')) {
    std::erase_if(piece, [](char c) { return c == '(' || c == ')' || c == '[' || c == ']'; });
    const bool centred = folded(piece).ends_with("cellcentered");
    const auto equals = piece.find('=');
    if (centred || folded(piece).ends_with("nodal")) {
      set += equals == std::string::npos ? std::to_string(++next) : piece.substr(0, equals);
      for (auto dash = set.find('-'); dash != std::string::npos; dash = set.find('-'))
        set.replace(dash, 1, 2, '.');
      for (const int k : parse_counts("a variable of VARLOCATION", set, 1, variables))
        on_cells[k - 1] = centred;
      set.clear();
    } else {
      set += piece + ",";
    }
  }
  return on_cells;
}

TecplotZone zone_settings(TecplotWords& words, int variables, std::size_t most_rows) {
  std::map<std::string, std::string> settings;
  while (!words.done() && !words.at_value()) {
    const bool setting = words.at_setting();
    const std::string key = folded(words.take());
    if (!setting) continue;
    words.take();
    settings[key] = words.take();
  }
  if (settings.contains("varsharelist") || settings.contains("passivevarlist") || settings.contains("d"))
    throw InputError("a Tecplot zone shares or omits variables. Save one zone, without sharing.");
  const auto count = [&](const std::string& key) -> std::size_t {
    if (!settings.contains(key)) return 0;
    return parse_count("the zone's " + key, settings[key], 0, std::numeric_limits<int>::max());
  };
  const std::string packing = folded(settings["f"] + settings["datapacking"]);
  TecplotZone zone{count("n") + count("nodes"), count("e") + count("elements"), packing.ends_with("block")};
  zone.on_cells = cell_variables(settings["varlocation"], variables);
  zone.by_variable = zone.by_variable || std::ranges::count(zone.on_cells, true) > 0;
  if (zone.nodes == 0 && count("i") + count("j") + count("k") > 0) {
    zone.nodes = zone.cells = 1;
    for (const char* axis : {"i", "j", "k"}) {
      zone.nodes = std::min(zone.nodes * std::max<std::size_t>(count(axis), 1), most_rows + 1);
      zone.cells *= std::max<std::size_t>(count(axis), 2) - 1;
    }
  }
  if (zone.nodes > most_rows)
    throw InputError("a Tecplot zone has more nodes than the limit of rows. Split it.");
  if (zone.by_variable && zone.nodes == 0)
    throw InputError("a Tecplot zone in BLOCK packing does not give its size. Add I and J, or NODES.");
  return zone;
}

/// Adds a row for each node. Variables on the cells leave their fields blank.
void read_zone(TecplotWords& words, const TecplotZone& zone, std::size_t most_rows,
               std::vector<Record>& records) {
  constexpr int most_repeats = 100'000'000;
  std::string value;
  int repeats = 0;
  const auto next = [&]() -> const std::string& {
    if (repeats-- > 0) return value;
    if (words.done() || words.at("zone")) {
      throw InputError(
          fmt::format("the Tecplot zone ends at line {} with values missing. Check its size and VARIABLES.",
                      words.line()));
    }
    value = words.take();
    const auto star = value.find('*');  // 3*0.5 stands for three values
    repeats = star == std::string::npos
                  ? 0
                  : parse_count("a repeat count", value.substr(0, star), 1, most_repeats) - 1;
    value.erase(0, star + 1);
    normalise_number(value);
    return value;
  };
  const std::size_t first = records.size();
  const std::size_t variables = zone.on_cells.size();
  if (!zone.by_variable) {
    while (records.size() <= most_rows &&
           (zone.nodes > 0 ? records.size() < first + zone.nodes : repeats > 0 || words.at_value())) {
      records.push_back({words.line()});
      for (std::size_t k = 0; k < variables; ++k) records.back().fields.push_back(next());
    }
    return;
  }
  for (std::size_t k = 0; k < variables; ++k) {
    for (std::size_t cell = 0; zone.on_cells[k] && cell < zone.cells; ++cell) next();
    for (std::size_t node = 0; node < zone.nodes; ++node) {
      if (k == 0) records.push_back({words.line()});
      records[first + node].fields.push_back(zone.on_cells[k] ? "" : next());
    }
  }
}

}  // namespace

bool looks_like_tecplot(const std::string& text) {
  constexpr std::size_t head = 4000;
  TecplotWords words(std::string_view(text).substr(0, head));
  if (!words.at("title") && !words.at("filetype") && !words.at("variables")) return false;
  while (!words.done() && !(words.at("variables") && words.at_setting())) words.take();
  return !words.done();
}

std::vector<Record> tecplot_records(const std::string& text, std::size_t most_rows) {
  constexpr std::size_t most_variables = 1000;
  TecplotWords words(text);
  while (!words.done() && !(words.at("variables") && words.at_setting())) words.take();
  std::vector<Record> records{{words.line()}};
  words.take();
  words.take();
  std::vector<std::string> names;
  while (!words.done() && !words.at_value() && !words.at_setting() && !words.at("zone") &&
         !words.at("datasetauxdata") && !words.at("varauxdata") && !words.at("text") &&
         !words.at("geometry")) {
    names.push_back(words.take());
  }
  records[0].fields = with_units_joined(names, ' ');
  const auto variables = static_cast<int>(records[0].fields.size());
  if (variables == 0 || variables > most_variables)
    throw InputError(fmt::format("Tecplot's VARIABLES has {} names. Give one for each column.", variables));
  if (words.at_value()) read_zone(words, {0, 0, false, std::vector<bool>(variables)}, most_rows, records);
  // What follows a zone's values is its connectivity, or text for the plot.
  while (!words.done() && records.size() <= most_rows) {
    const bool zone = words.at("zone");
    words.take();
    if (zone) read_zone(words, zone_settings(words, variables, most_rows), most_rows, records);
  }
  return records;
}

}  // namespace superconv
