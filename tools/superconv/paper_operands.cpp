#include "paper_operands.hpp"

#include <set>

#include "support/names.hpp"

namespace superconv {

Operands paper_operands() {
  Operands operands{"PAPER", 0, static_cast<int>(papers().size())};
  for (const Paper& paper : papers()) operands.choices.push_back(paper.name);
  return operands;
}

std::vector<Paper> chosen_papers(const Arguments& arguments) {
  std::set<int> indices;
  for (const std::string& name : arguments.operands) {
    if (folded(name) == "all") return papers();
    indices.insert(choose("paper", name, paper_operands().choices));
  }
  std::vector<Paper> chosen;
  for (const int index : indices) chosen.push_back(papers()[index]);
  return chosen.empty() ? papers() : chosen;
}

}  // namespace superconv
