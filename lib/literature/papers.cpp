#include "literature/papers.hpp"

namespace superconv {

const std::vector<Paper>& papers() {
  static const std::vector<Paper> all{};
  return all;
}

}  // namespace superconv
