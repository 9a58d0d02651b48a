#include "harness/support.hpp"
#include "support/processes.hpp"
#include "support/worker.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("a worker that runs out of memory fails as its parent would") {
  const auto throwing = [](int /*index*/) -> TaskResult { throw std::bad_alloc(); };
  const auto ending = [](int /*index*/) {
    end_worker_for_lack_of_memory();
    return TaskResult();
  };
  CHECK_THROWS_AS(run_tasks(2, 2, "tasks", throwing), std::bad_alloc);
  CHECK_THROWS_AS(run_tasks(2, 2, "tasks", ending), std::bad_alloc);
  CHECK(run_tasks(2, 1, "tasks", ending).size() == 2);
}

#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)

/// Runs the command with `spare` kilobytes more than it needs to start, which differs between systems.
Outcome run_with_spare_memory(int spare, const std::string& arguments) {
  static const int to_start = std::stoi(shell(R"sh(
    low=0 high=1048576
    while ((high - low > 1024)); do
      middle=$(((low + high) / 2))
      if (ulimit -c 0 -v $middle && timeout 60 superconv --version) &>/dev/null; then high=$middle; else low=$middle; fi
    done
    echo $high)sh")
                                            .out);
  return shell("ulimit -c 0 -v " + std::to_string(to_start + spare) + "; timeout 120 superconv " + arguments);
}

TEST_CASE("exact work that runs out of memory exits 3 with one message, and leaves the output file alone") {
  const Scratch scratch;
  const std::string file = scratch.write("points.csv", "before");
  for (const std::string degrees : {"48", "47,48 --jobs 2"}) {
    for (const int spare : {2'000, 6'000, 14'000}) {
      const Outcome outcome = run_with_spare_memory(
          spare, "points --pattern criss-cross --equation poisson --output " + file + " --degree " + degrees);
      INFO(degrees, " with ", spare, " kB");
      CHECK(outcome.exit_code == 3);
      CHECK(outcome.out.empty());
      CHECK(outcome.err == "superconv: out of memory. Try a smaller case, or --jobs 1.\n");
    }
  }
  CHECK(file_text(file) == "before");
  CHECK(shell("ls -A " + scratch.path()).out == "points.csv\n");
}

TEST_CASE("a solve ends even where OpenBLAS has no room for its work space") {
  const std::string study = "study natural --pattern regular --degree 2 --cells 8,16";
  const Outcome tight = run_with_spare_memory(60'000, study);
  INFO(tight.err);
  // Another BLAS needs no work space.
  CHECK((tight.exit_code == 0 || (tight.exit_code == 3 && has(tight.err, "out of memory"))));
  CHECK(run_with_spare_memory(400'000, study).exit_code == 0);
}

#endif

}  // namespace
}  // namespace superconv::testing
