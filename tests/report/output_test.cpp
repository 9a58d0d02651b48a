#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "harness/support.hpp"
#include "report/figure/plain_svg.hpp"
#include "report/table.hpp"
#include "superconv/error.hpp"
#include "support/file.hpp"
#include "support/processes.hpp"

using namespace superconv;
using namespace superconv::testing;
namespace fs = std::filesystem;

namespace {

const Table table{
    "sample",
    {{"name"}, {"x", Column::number}, {"form", Column::formula}, {"unused"}, {"box", Column::json}},
    {{"=a,\"b\"", "-0.5", {"x^2", "x^{2}"}, "", "[1]"}, {"ψ_1|", 10, "", "", ""}},
    "Title",
    {"A note."}};

}  // namespace

TEST_CASE("a table is written in each of its five forms") {
  CHECK(write_table(table, TableFormat::table) ==
        "Title\n\nname       x  form\n=a,\"b\"  -0.5  x^2\nψ_1|      10\n");
  CHECK(write_table(table, TableFormat::csv) ==
        "name,x,form,unused\n\"'=a,\"\"b\"\"\",-0.5,x^2,\nψ_1|,10,,\n");
  CHECK(write_table(table, TableFormat::json) == R"({
  "format": "superconv-sample",
  "version": 1,
  "title": "Title",
  "notes": ["A note."],
  "rows": [
    {"name": "=a,\"b\"", "x": "-0.5", "form": "x^2", "unused": null, "box": [1]},
    {"name": "ψ_1|", "x": "10", "form": null, "unused": null, "box": null}
  ]
}
)");
  const std::string latex = write_table(table, TableFormat::latex);
  for (const char* part : {"% Title\n", "\\begin{tabular}{lrl}\n", "\n=a,\"b\" & $-0.5$ & $x^{2}$ \\\\\n",
                           "\n$\\psi$\\_1\\textbar{} & $10$ &  \\\\\n", " A note.\\par"})
    CHECK_MESSAGE(has(latex, part), part);
  CHECK(write_table(table, TableFormat::markdown) == R"(Title

| name | x | form |
| --- | ---: | --- |
| =a,"b" | -0.5 | `x^2` |
| ψ\_1\| | 10 |  |

A note.
)");
}

TEST_CASE("a drawing is written with y upwards, and the same bytes each time") {
  const Drawing drawing{
      100, 50, "a<b", {{{{0, 0}, {10.004, 20}}, series_pen(1)}}, {{{5, 10}}}, {{{1, 2}, "c&d"}}};
  const std::string svg = plain_svg(drawing);
  CHECK(has(svg, R"(stroke-dasharray="3 1.5" d="M0,50 10,30")"));
  CHECK(has(svg, R"(<circle cx="5" cy="40")"));
  CHECK(has(svg, "<title>a&lt;b</title>"));
  CHECK(has(svg, ">c&amp;d</text>"));
  CHECK(has(write_drawing(drawing, DrawingFormat::tikz), "(0.00,0.00)--(10.00,20.00);"));
  for (const DrawingFormat format : {DrawingFormat::svg, DrawingFormat::pdf, DrawingFormat::png}) {
    const bool same = write_drawing(drawing, format) == write_drawing(drawing, format);
    CHECK(same);
  }
}

TEST_CASE("writing a file keeps its link and its mode, and leaves nothing beside it") {
  const Scratch scratch;
  const std::string file = scratch.write("file", "old");
  const auto mode = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(file, mode);
  fs::create_symlink(file, scratch.path("link"));
  write_file(scratch.path("link"), "new");
  CHECK(file_text(file) == "new");
  CHECK(fs::is_symlink(scratch.path("link")));
  CHECK(fs::status(file).permissions() == mode);
  CHECK(std::distance(fs::directory_iterator(scratch.path()), {}) == 2);
  CHECK(read_file(file, 3) == "new");
  CHECK(has(refusal([&] { read_file(file, 2); }), "larger than the limit"));
}

TEST_CASE("a folder that the user may not write to is refused") {
  const Scratch scratch;
  fs::permissions(scratch.path(), static_cast<fs::perms>(0555));
  // Root may write anywhere, so a worker gives that right up first.
  const auto messages = run_tasks(2, 2, "tries", [&](int) -> TaskResult {
    if (getuid() == 0 && setuid(65534) != 0) return {"cannot become another user"};
    return {refusal([&] { write_file(scratch.path("file"), "text"); })};
  });
  CHECK_MESSAGE(has(messages[0][0], "its folder is not writable"), messages[0][0]);
  CHECK(fs::is_empty(scratch.path()));
}

TEST_CASE("workers return their results in order, and their errors") {
  const auto task = [](int k) {
    return TaskResult{std::string(100'000 * (4 - k), static_cast<char>(k)), ""};
  };
  CHECK(run_tasks(5, 3, "tasks", task) == std::vector{task(0), task(1), task(2), task(3), task(4)});

  const auto with_fault = [](const std::function<void()>& fault) {
    run_tasks(2, 2, "tasks", [&](int k) {
      if (k == 1) fault();
      pause();  // so the other worker must be stopped
      return TaskResult();
    });
  };
  CHECK(refusal([&] { with_fault([] { throw InputError("bad"); }); }) == "bad");
  CHECK_THROWS_AS(with_fault([] { throw Unfinished("undecided"); }), Unfinished);
  CHECK_THROWS_AS(with_fault([] { raise(SIGKILL); }), Unfinished);
  CHECK(waitpid(-1, nullptr, WNOHANG) == -1);
}
