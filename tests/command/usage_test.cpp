#include "support/support.hpp"

using namespace superconv::testing;

TEST_CASE("a misspelt command, flag or format gets the nearest right one") {
  check_refused("paterns", "Did you mean 'patterns'?");
  check_refused("patterns --fromat csv", "Did you mean '--format'?");
  check_refused("patterns --format cvs", "Did you mean 'csv'?");
}
