/// What the atlas does to a folder. tools/test-atlas tries its pages in a browser.

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("the atlas keeps other people's files, and its names stay text") {
  const Scratch site;
  const std::string flags = " --pattern spline --degree 2 --output " + site.path();
  site.write("index.html", "<p>My own page</p>");
  check_refused("atlas" + flags, "was not written by this command");
  CHECK(file_text(site.path("index.html")) == "<p>My own page</p>");
  std::filesystem::rename(site.path("index.html"), site.path("mine.html"));

  const std::string cell =
      site.write("odd.toml",
                 "name = '../</script>'\nfamily = 'tensor'\nperiods = [[1, 0], [0, 1]]\n"
                 "vertices = [[0, 0], [1, 0], [1, 1], [0, 1]]\nelements = [[1, 2, 3, 4]]");
  REQUIRE(run("atlas --cell " + cell + flags).exit_code == 0);
  CHECK(file_text(site.path("mine.html")) == "<p>My own page</p>");
  CHECK(std::filesystem::exists(site.path("data/own/laplace-2-dx-T1.js")));
  CHECK(std::filesystem::exists(site.path("data/spline/beam-2-dxx-T1-k1.js")));
  CHECK(has(file_text(site.path("papers.html")), "erratum</span> Table 3, n=8"));
  CHECK(run_csv("points --degree 2 --cell " + site.path("cell.toml")).at(0).at("pattern") == "../</script>");
  check_refused("atlas --pattern regular --degree 17 --output " + site.path(), "limit of 16");
  check_refused("atlas --pattern regular --family wilson --output " + site.path(), "no case");
  check_refused("atlas --pattern reguler --output " + site.path(), "regular");
}

}  // namespace
}  // namespace superconv::testing
