#include <iostream>
#include <superconv/case.hpp>
#include <superconv/study.hpp>

int main() try {
  const superconv::Case cubic{.pattern = "regular", .degree = 3, .quantity = "dx"};

  for (const auto& set : superconv::superconvergent_sets(cubic, 20)) {
    for (const auto& point : set.points) std::cout << point.x.decimal << ' ' << point.y.decimal << '\n';
  }

  std::cout << superconv::error_polynomials_of(cubic, "x^3*y").front().polynomial << '\n';

  for (const auto& row : superconv::natural_study(cubic, {.cells = {16, 32}}).rows) {
    if (row.order) std::cout << row.measure << " order " << *row.order << '\n';
  }
} catch (const superconv::Error& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
