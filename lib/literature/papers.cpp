#include "literature/papers.hpp"

#include "literature/lin_zhang/paper.hpp"
#include "literature/luo_lin/paper.hpp"
#include "literature/yu_huang/paper.hpp"
#include "literature/zhang/papers.hpp"

namespace superconv {

const std::vector<Paper>& papers() {
  static const std::vector<Paper> all{
      lin_zhang_paper(), zhang_lin_tait_paper(), zhang_zhang_paper(), yu_huang_paper(), luo_lin_paper(),
  };
  return all;
}

}  // namespace superconv
