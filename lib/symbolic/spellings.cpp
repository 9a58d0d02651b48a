#include "symbolic/spellings.hpp"

#include <algorithm>

#include "support/names.hpp"

namespace superconv {
namespace {

/// Names with a space between them, and what they all mean.
template <class Meaning>
struct Spelling {
  std::string_view names;
  Meaning meaning;
};

constexpr Spelling<std::string_view> constant_spellings[] = {
    {"pi mpi dolfinpi", "pi"}, {"mpi2", "(pi/2)"},    {"mpi4", "(pi/4)"},
    {"e me", "exp(1)"},        {"msqrt2", "sqrt(2)"}, {"mln2", "log(2)"},
};

/// Each argument stands once in a meaning, so that nested calls cannot blow the text up.
constexpr Spelling<FunctionMeaning> function_spellings[] = {
    {"sqrt dsqrt", {"sqrt({0})"}},
    {"exp dexp", {"exp({0})"}},
    {"log ln dlog alog", {"log({0})"}},
    {"abs fabs dabs absolute", {"abs({0})"}},
    {"sin dsin", {"sin({0})"}},
    {"cos dcos", {"cos({0})"}},
    {"tan dtan", {"tan({0})"}},
    {"asin arcsin dasin", {"asin({0})"}},
    {"acos arccos dacos", {"acos({0})"}},
    {"atan arctan datan", {"atan({0})", "atan2({0},{1})"}},
    {"atan2 arctan2 datan2", {"", "atan2({0},{1})"}},
    {"sinh dsinh", {"sinh({0})"}},
    {"cosh dcosh", {"cosh({0})"}},
    {"tanh dtanh", {"tanh({0})"}},
    {"pow power", {"", "pow({0},{1})"}},
    {"square", {"pow({0},2)"}},
    {"hypot", {"", "sqrt(pow({0},2)+pow({1},2))"}},
    {"log10 dlog10 alog10", {"(log({0})/log(10))"}},
    {"log2", {"(log({0})/log(2))"}},
    {"log1p", {"log(1+{0})"}},
    {"expm1", {"(exp({0})-1)"}},
    {"sec", {"(1/cos({0}))"}},
    {"csc", {"(1/sin({0}))"}},
    {"sech", {"(1/cosh({0}))"}},
    {"rational", {"", "({0}/{1})"}},
    {"dble float double constant", {"{0}"}},
};

template <class Meaning, std::size_t Count>
std::optional<Meaning> meaning_of(const std::string& name, const Spelling<Meaning> (&spellings)[Count]) {
  for (const auto& [names, meaning] : spellings) {
    if (std::ranges::count(split(names, ' '), name) > 0) return meaning;
  }
  return {};
}

}  // namespace

std::optional<std::string_view> constant_meaning(const std::string& name) {
  return meaning_of(name, constant_spellings);
}

std::optional<FunctionMeaning> function_meaning(const std::string& name, bool mathematica) {
  if (mathematica && name == "arctan") return {{"atan({0})", "atan2({1},{0})"}};
  if (mathematica && name == "log") return {{"log({0})", "(log({1})/log({0}))"}};
  return meaning_of(name, function_spellings);
}

const std::vector<std::string>& function_names() {
  static const std::vector<std::string> names{"sqrt", "exp",  "log",   "abs",  "sin",  "cos",  "tan", "asin",
                                              "acos", "atan", "atan2", "sinh", "cosh", "tanh", "pow"};
  return names;
}

}  // namespace superconv
