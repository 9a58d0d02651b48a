#include "literature/papers.hpp"

#include "literature/lin_zhang/paper.hpp"

namespace superconv {

const std::vector<Paper>& papers() {
  static const std::vector<Paper> all{
      lin_zhang_paper(),
  };
  return all;
}

}  // namespace superconv
