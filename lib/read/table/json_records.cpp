#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "exact/rational.hpp"
#include "read/table/records.hpp"
#include "superconv/error.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

using Json = nlohmann::json;

/// Collects the rows as the parser meets them. The document parser would round numbers to double.
class RowCollector : public nlohmann::json_sax<Json> {
 public:
  explicit RowCollector(std::size_t most_rows) : most_rows_(most_rows) {}

  std::vector<Record> take_records() {
    if (records_.empty()) take_columns();
    if (header_.fields.empty() && lists_.contains("columns")) header_.fields = lists_["columns"];
    if (!header_.fields.empty()) records_.insert(records_.begin(), header_);
    return std::move(records_);
  }

  bool null() override { return value(""); }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override { return value(text); }
  bool string(string_t& text) override { return value(text); }
  bool binary(binary_t& /*bytes*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(true); }
  bool start_array(std::size_t /*size*/) override { return open(false); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string message = error.what();
    throw InputError("it is not valid JSON:" + message.substr(message.find(']') + 1, 200) +
                     ". Mend it there.");
  }

 private:
  static constexpr std::size_t most_keys = 1000;

  /// An object with a list for each column, which is what pandas writes unless told otherwise.
  void take_columns() {
    for (auto& [name, column] : lists_) {
      if (!records_.empty() && column.size() != records_.size()) {
        throw InputError(
            fmt::format("its columns {} and {} differ in length. Give each a value in every row.",
                        excerpt(header_.fields[0]), excerpt(name)));
      }
      records_.resize(column.size());
      for (int k = 0; k < column.size(); ++k) {
        records_[k].line = k + 1;
        records_[k].fields.push_back(std::move(column[k]));
      }
      header_.fields.push_back(name);
    }
  }

  bool open(bool object) {
    ++depth_;
    const bool member = depth_ == 2 && list_depth_ == 0;
    if (member) member_ = key_;
    if (!object && (depth_ == 1 || (member && (key_ == "rows" || key_ == "points" || key_ == "data")))) {
      list_depth_ = depth_;
    } else if (list_depth_ > 0 && depth_ == list_depth_ + 1) {
      if (records_.size() > most_rows_) return false;
      records_.push_back({static_cast<int>(records_.size()) + 1, {}});
      named_ = object;
    }
    return true;
  }

  bool close() {
    if (depth_-- == list_depth_) list_depth_ = 0;
    return true;
  }

  bool value(const std::string& text) {
    if (depth_ == 1 && list_depth_ == 0 && key_ == "version" &&
        parse_number(text).value_or(TypedNumber{}).value != 1) {
      throw InputError(fmt::format(
          "its format version is {}, and this release reads version 1. Upgrade superconv.", excerpt(text)));
    }
    if (list_depth_ > 0 && depth_ == list_depth_) {
      throw InputError(fmt::format(
          "its list holds the lone value {}. Give each row as an object or an array.", excerpt(text)));
    }
    if (list_depth_ == 0 && depth_ == 2 && lists_.size() <= most_keys) {
      std::vector<std::string>& list = lists_[member_];
      if (list.size() <= most_rows_) list.emplace_back(trimmed(text));
    }
    if (list_depth_ == 0 || depth_ != list_depth_ + 1) return true;
    auto& fields = records_.back().fields;
    std::size_t column = fields.size();
    if (named_) {
      column = std::ranges::find(header_.fields, key_) - header_.fields.begin();
      if (column == most_keys)
        throw InputError("its rows have too many different keys. Give each row the same ones.");
      if (column == header_.fields.size()) header_.fields.push_back(key_);
    }
    if (fields.size() <= column) fields.resize(column + 1);
    fields[column] = trimmed(text);
    return true;
  }

  std::size_t most_rows_;
  Record header_;
  std::vector<Record> records_;
  /// The values in the other members of the outer object, and the member being read.
  std::map<std::string, std::vector<std::string>> lists_;
  std::string member_;
  std::string key_;
  int depth_ = 0;
  int list_depth_ = 0;
  bool named_ = false;
};

}  // namespace

bool looks_like_json(const std::string& text) {
  const auto content = trimmed(text);
  if (content.empty()) return false;
  const auto rest = trimmed(content.substr(1));
  if (content[0] == '{') return rest.starts_with('"');
  return content[0] == '[' && (rest.starts_with('{') || (rest.starts_with('[') && Json::accept(text)));
}

std::vector<Record> json_records(const std::string& text, std::size_t most_rows) {
  RowCollector collector(most_rows);
  Json::sax_parse(text, &collector);
  return collector.take_records();
}

}  // namespace superconv
