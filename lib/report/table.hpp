#pragma once

/// Results as rows of text, and their five written forms.

#include <string>
#include <vector>

namespace superconv {

struct Column {
  enum Kind {
    text,     ///< escaped in every format
    number,   ///< aligned right; a string in JSON
    formula,  ///< a polynomial or closed form, with its own LaTeX
    json,     ///< JSON source, which only JSON shows
  };

  std::string name;
  Kind kind = text;
};

struct Entry {
  Entry(std::string text = {}, std::string latex = {}) : text(std::move(text)), latex(std::move(latex)) {}
  Entry(const char* text) : text(text) {}
  Entry(int number) : text(std::to_string(number)) {}

  std::string text;
  /// For a formula, in math mode.
  std::string latex;
};

struct Table {
  /// Names the kind of table in JSON, as "superconv-NAME".
  std::string name;
  std::vector<Column> columns;
  std::vector<std::vector<Entry>> rows;
  std::string title;
  /// Sentences for the reader. CSV has no place for them, so the command prints them on standard error.
  std::vector<std::string> notes;
};

enum class TableFormat { table, csv, json, latex, markdown };

/// CSV and JSON have every column. The forms for reading leave out the columns that are empty throughout.
std::string write_table(const Table& table, TableFormat format);

/// Without the named columns.
Table without_columns(Table table, const std::vector<std::string>& names);

/// A JSON string, in its quotes.
std::string json_string(const std::string& text);

}  // namespace superconv
