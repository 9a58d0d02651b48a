#include "harness/support.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

#include "superconv/error.hpp"

namespace superconv::testing {

std::string source_path(const std::string& relative) { return SUPERCONV_SOURCE_DIR "/" + relative; }

std::string file_text(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  REQUIRE_MESSAGE(file.good(), "cannot open ", path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "superconv-test-XXXXXX").string();
  REQUIRE(mkdtemp(pattern.data()) != nullptr);
  folder_ = pattern;
}

Scratch::~Scratch() { std::filesystem::remove_all(folder_); }

std::string Scratch::write(const std::string& name, const std::string& content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

Outcome shell(const std::string& script) {
  const Scratch scratch;
  const std::string file =
      scratch.write("script", "PATH='" SUPERCONV_COMMAND_DIR "':$PATH\n" + script + "\n");
  const int status = std::system(
      ("bash " + file + " </dev/null >" + scratch.path("out") + " 2>" + scratch.path("err")).c_str());
  return {WEXITSTATUS(status), file_text(scratch.path("out")), file_text(scratch.path("err"))};
}

Outcome run(const std::string& arguments) { return shell("superconv " + arguments); }

std::vector<CsvRow> csv_rows(const std::string& text) {
  std::vector<std::vector<std::string>> lines{{""}};
  bool quoted = false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '"') {
      if (!quoted && k > 0 && text[k - 1] == '"') lines.back().back() += '"';
      quoted = !quoted;
    } else if (!quoted && text[k] == ',') {
      lines.back().emplace_back();
    } else if (!quoted && text[k] == '\n') {
      lines.push_back({""});
    } else {
      lines.back().back() += text[k];
    }
  }
  std::vector<CsvRow> rows;
  for (std::size_t k = 1; k + 1 < lines.size(); ++k) {
    REQUIRE(lines[k].size() == lines[0].size());
    CsvRow& row = rows.emplace_back();
    for (std::size_t column = 0; column < lines[0].size(); ++column) row[lines[0][column]] = lines[k][column];
  }
  return rows;
}

std::vector<CsvRow> run_csv(const std::string& arguments) {
  const Outcome outcome = run(arguments + " --format csv");
  REQUIRE_MESSAGE(outcome.exit_code == 0, arguments, ": ", outcome.err);
  return csv_rows(outcome.out);
}

void check_refused(const std::string& arguments, const std::string& part) {
  const Outcome outcome = run(arguments);
  INFO(arguments.substr(0, 200), ": ", outcome.err);
  CHECK(outcome.exit_code == 2);
  CHECK(outcome.out.empty());
  CHECK(has(outcome.err, part));
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

}  // namespace superconv::testing
