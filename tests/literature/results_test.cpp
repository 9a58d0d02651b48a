/// results/ is up to date.

#include <cmath>
#include <set>

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

std::set<std::string> files_under(const std::filesystem::path& folder) {
  std::set<std::string> names;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) names.insert(entry.path().lexically_relative(folder));
  }
  return names;
}

struct PrintedNumber {
  double value = 0;
  int decimals = 0;
  /// The worth of its last digit.
  double unit = 0;
  std::string text;
};

/// Moves past the number that starts at `at`.
PrintedNumber take_number(const char*& at) {
  char* end = nullptr;
  const double value = std::strtod(at, &end);
  const std::string text(at, end - at);
  at = end;
  const std::size_t exponent = std::min(text.find('e'), text.size());
  const int decimals = has(text, ".") ? static_cast<int>(exponent - text.find('.') - 1) : 0;
  const int power = exponent < text.size() ? std::stoi(text.substr(exponent + 1)) : 0;
  return {value, decimals, std::pow(10.0, power - decimals), text};
}

/// Another BLAS or compiler may move the last digit of a study, and its marks in a plot. Integers, and
/// numbers with more decimals than a study prints, must not change.
bool same_up_to_rounding(const std::string& first, const std::string& second, bool is_plot = false) {
  const char* a = first.c_str();
  const char* b = second.c_str();
  while (*a != 0 && *b != 0) {
    if (std::isdigit(static_cast<unsigned char>(*a)) == 0 ||
        std::isdigit(static_cast<unsigned char>(*b)) == 0) {
      if (*a++ != *b++) return false;
      continue;
    }
    const PrintedNumber x = take_number(a);
    const PrintedNumber y = take_number(b);
    const bool rounded = x.decimals == y.decimals && x.decimals >= 2 && x.decimals <= 12;
    const double allowed = is_plot ? 0.05 : 1.5 * std::max(x.unit, y.unit) + 1e-13;
    if (x.text != y.text && !((rounded || is_plot) && std::abs(x.value - y.value) <= allowed)) return false;
  }
  return *a == *b;
}

/// Whether the file is a table of a study, its plot, or the page that repeats such tables.
bool holds_a_study(std::filesystem::path path) {
  if (path.filename() == "README.md") return true;
  if (!std::filesystem::exists(path.replace_extension(".csv"))) return false;
  const std::string table = file_text(path);
  return has(table.substr(0, table.find('\n')), "cells,");
}

TEST_CASE("results/ is what tables writes, and tables leaves other files alone") {
  const Scratch scratch;
  scratch.write("notes.txt", "mine");
  const Outcome outcome = run("tables --output " + scratch.path());
  REQUIRE_MESSAGE(outcome.exit_code == 0, outcome.err);
  CHECK(file_text(scratch.path("notes.txt")) == "mine");
  std::filesystem::remove(scratch.path("notes.txt"));

  INFO("To regenerate it: tools/run tables");
  CHECK(files_under(scratch.path()) == files_under(source_path("results")));
  for (const std::string& name : files_under(scratch.path())) {
    const std::string fresh = file_text(scratch.path(name));
    const std::string kept = file_text(source_path("results/" + name));
    const bool same = fresh == kept || (holds_a_study(scratch.path(name)) &&
                                        same_up_to_rounding(fresh, kept, name.ends_with(".svg")));
    CHECK_MESSAGE(same, "results/", name, " is stale");
    CHECK_MESSAGE(!has(fresh, "<use "), "results/", name, " depends on the fonts; write it with plain_svg");
  }
}

TEST_CASE("results/ may differ in the last digit of a study, and in nothing else") {
  const std::string row = "l2,16,9.99e-04,2.00,0.3516533583837686\n";
  CHECK(same_up_to_rounding(row, "l2,16,1.00e-03,1.99,0.3516533583837686\n"));
  for (const char* other :
       {"h1,16,9.99e-04,2.00,0.3516533583837686\n", "l2,17,9.99e-04,2.00,0.3516533583837686\n",
        "l2,16,9.96e-04,2.00,0.3516533583837686\n", "l2,16,9.99e-04,-2.00,0.3516533583837686\n",
        "l2,16,9.99e-04,2.00,0.3516533583837687\n", "l2,16,9.99e-04,2.00"}) {
    CHECK_MESSAGE(!same_up_to_rounding(row, other), other);
  }
  CHECK(same_up_to_rounding("M48,24", "M48,24.01", true));
  CHECK(!same_up_to_rounding("M48,24", "M48,24.2", true));
  CHECK(holds_a_study(source_path("results/luo-lin/wilson.svg")));
  CHECK(!holds_a_study(source_path("results/lin-zhang-2004/table-1.csv")));
  CHECK(!holds_a_study(source_path("results/lin-zhang-2004/figure-4.svg")));
}

TEST_CASE("tables does not replace a README that it did not write") {
  const Scratch scratch;
  scratch.write("README.md", "# My project\n");
  check_refused("tables --output " + scratch.path(), "was not written by this command");
  CHECK(files_under(scratch.path()) == std::set<std::string>{"README.md"});
  CHECK(file_text(scratch.path("README.md")) == "# My project\n");
}

}  // namespace
}  // namespace superconv::testing
