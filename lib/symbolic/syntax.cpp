#include "symbolic/syntax.hpp"

#include <fmt/format.h>

#include "exact/rational.hpp"
#include "superconv/error.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

class Normaliser {
 public:
  Normaliser(std::string_view text, const std::vector<std::string>& functions)
      : text_(text), functions_(functions) {}

  std::string run() {
    std::string result = sum();
    if (take(")")) fail("this ')' closes nothing. Remove it, or add its '('");
    if (position_ < text_.size()) unexpected();
    return result;
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("at character {}, {}.", std::min(position_ + 1, text_.size()), cause));
  }

  [[noreturn]] void unexpected() {
    const char c = peek();
    if (is_letter(c) || is_digit(c) || c == '(')
      fail("an operator is missing. Write products with *, as in 2*x*y");
    if (c == '=') fail("there is an '='. Move everything to one side: for x^2=y, write x^2-y");
    fail(excerpt(text_.substr(position_)) + " is unexpected. Use numbers, x, y, brackets and + - * / ^");
  }

  char peek() {
    while (position_ < text_.size() && trimmed(text_.substr(position_, 1)).empty()) ++position_;
    return position_ < text_.size() ? text_[position_] : '\0';
  }

  bool take(std::string_view token) {
    peek();
    const bool found = text_.substr(position_).starts_with(token);
    if (found) position_ += token.size();
    return found;
  }

  bool take_minus() { return take("-") || take("−"); }

  std::string sum() {
    std::string result = product();
    while (true) {
      const bool minus = take_minus();
      if (!minus && !take("+")) return result;
      result += (minus ? "-" : "+") + product();
    }
  }

  std::string product() {
    std::string result = signed_power();
    while (true) {
      const bool divide = take("/");
      if (!divide && !take("*")) return result;
      result += (divide ? "/" : "*") + signed_power();
    }
  }

  std::string signed_power() {
    if (++depth_ > limits::expression_nesting) {
      fail(fmt::format("brackets and powers nest deeper than the limit of {}. Simplify it",
                       limits::expression_nesting));
    }
    bool negative = false;
    for (bool minus = take_minus(); minus || take("+"); minus = take_minus()) negative = negative != minus;
    std::string result = atom();
    if (take("^") || take("**")) result = "pow(" + result + "," + signed_power() + ")";
    --depth_;
    return negative ? "(0-" + result + ")" : result;
  }

  std::string atom() {
    const char c = peek();
    if (position_ == text_.size()) fail("the expression ends too early. Add the missing number or variable");
    if (is_digit(c) || c == '.') return number();
    if (is_letter(c)) return name();
    if (c != '(') unexpected();
    return bracket();
  }

  std::string bracket() {
    take("(");
    const std::string inside = sum();
    if (take(")")) return "(" + inside + ")";
    if (position_ == text_.size()) fail("a bracket is still open. Add the missing ')'");
    unexpected();
  }

  std::string number() {
    const std::size_t start = position_;
    const auto at = [&](std::size_t k) { return k < text_.size() ? text_[k] : '\0'; };
    while (is_digit(at(position_)) || at(position_) == '.') ++position_;
    const std::size_t exponent = position_ + (at(position_ + 1) == '-' || at(position_ + 1) == '+' ? 2 : 1);
    if ((at(position_) == 'e' || at(position_) == 'E') && is_digit(at(exponent))) {
      for (position_ = exponent; is_digit(at(position_));) ++position_;
    }
    const auto typed = text_.substr(start, position_ - start);
    const auto parsed = parse_number(typed);
    if (!parsed) fail(excerpt(typed) + " is no number. Write it as in 0.25 or 1/4");
    const std::string exact = to_string(parsed->value);
    written_ += exact.size();
    if (written_ > 2 * limits::expression_length)
      fail("the numbers hold too many digits. Use smaller exponents");
    return "(" + exact + ")";
  }

  std::string name() {
    const std::size_t start = position_;
    while (position_ < text_.size() && (is_letter(text_[position_]) || is_digit(text_[position_])))
      ++position_;
    std::string word = folded(text_.substr(start, position_ - start));
    if (word == "x" || word == "y" || word == "pi") return word;
    if (word == "e") return "exp(1)";
    if (word == "ln") word = "log";
    if (find_name(word, functions_)) {
      if (peek() != '(') fail(fmt::format("{0} needs brackets. Write {0}(x)", word));
      return word + bracket();
    }
    position_ = start;
    if (peek() == 'x' || peek() == 'y' || word.size() == 1) {
      fail(excerpt(word) +
           " is unknown. The variables are x and y; write x*y for a product and x^2 for a power");
    }
    std::vector<std::string> known = functions_;
    known.insert(known.end(), {"x", "y", "pi"});
    throw InputError(
        fmt::format("at character {}, {} is unknown. {}", start + 1, excerpt(word), name_hint(word, known)));
  }

  std::string_view text_;
  const std::vector<std::string>& functions_;
  std::size_t position_ = 0;
  std::size_t written_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string normalised_expression(std::string_view text, const std::vector<std::string>& functions) {
  if (text.size() > limits::expression_length) {
    throw InputError(
        fmt::format("it is longer than the limit of {} characters. Shorten it.", limits::expression_length));
  }
  if (trimmed(text).empty()) throw InputError("it is empty. Give an expression in x and y, such as x^2-y.");
  return Normaliser(text, functions).run();
}

}  // namespace superconv
