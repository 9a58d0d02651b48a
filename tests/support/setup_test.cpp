/// tools/setup.sh, with stand-ins for apt and dpkg.

#include "harness/support.hpp"

namespace superconv::testing {
namespace {

/// What is installed where only `provided` is, and apt offers that FLINT once its lists are fetched.
std::string packages_installed(const std::string& flint, const std::string& provided) {
  const Outcome outcome =
      shell("offered=" + flint + " provided=" + provided + "; source " + source_path("tools/setup.sh") + R"sh(
    set -euo pipefail
    id() { echo 0; }
    env() { shift && "$@"; }
    dpkg-query() { (($# == 2)) && echo "installed other, $provided (= 1), more"; }
    apt-cache() { [[ -z ${fetched-} ]] || echo "  Candidate: $offered"; }
    apt-get() { if [[ $1 == update ]]; then fetched=yes; else echo "apt-get $*"; fi; }
    install_build_packages)sh");
  REQUIRE_MESSAGE(outcome.exit_code == 0, outcome.err);
  REQUIRE(has(outcome.err, "libflint-dev"));
  return outcome.err;
}

TEST_CASE("set-up installs Arb only beside FLINT 2, and a BLAS only where there is none") {
  CHECK(has(packages_installed("2.9.0-5", "none"), "libflint-arb-dev libopenblas0-serial"));
  CHECK(!has(packages_installed("3.0.1-3.1build1", "none"), "libflint-arb-dev"));
  CHECK(!has(packages_installed("1:3.4.0-1", "none"), "libflint-arb-dev"));
  CHECK(!has(packages_installed("2.9.0-5", "libblas.so.3"), "libopenblas"));
}

TEST_CASE("without apt, set-up names the missing tools") {
  const Outcome outcome = shell("source " + source_path("tools/setup.sh") +
                                "; unset CXX; PATH=/none; ninja() { :; }; install_build_packages");
  CHECK(outcome.exit_code == 3);
  CHECK(has(outcome.err, "meson pkg-config flock c++"));
}

}  // namespace
}  // namespace superconv::testing
