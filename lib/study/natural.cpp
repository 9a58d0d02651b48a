#include "study/natural.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "fem/solver.hpp"
#include "fem/tiling.hpp"
#include "study/series.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv::fem {
namespace {

/// Where to measure in one element, in cell coordinates.
struct TestPoints {
  std::vector<ExactPoint> predicted;
  std::vector<ExactPoint> generic;
};

/// Inside both reference elements, and on no line of symmetry.
std::vector<ExactPoint> generic_points(const Polygon& element) {
  std::vector<ExactPoint> points;
  for (const auto& [s, t] : {std::pair{13, 8}, {41, 17}, {71, 19}, {27, 59}, {7, 37}, {5, 83}}) {
    points.emplace_back(reference_map(element)({ratio(s, 101), ratio(t, 103)}));
  }
  return points;
}

/// Where a curve meets the sides of the element, and two families of chords across it.
void sample_curve(const IntegerPolynomial& curve, const Polygon& element, std::vector<ExactPoint>& points) {
  const AffineMap map = reference_map(element);
  const auto meet = [&](const Point& from, const Point& to) {
    const Univariate along = restrict_to_line(curve, from, to - from);
    if (along.is_zero()) return;
    for (const RealRoot& root : real_roots(along, 0, 1)) points.emplace_back(from, to - from, root);
  };
  constexpr int chords = 8;
  for (int k = 0; k < chords; ++k) {
    const Rational level = ratio(k, chords);
    const Rational end = element.size() == 3 ? 1 - level : 1;
    meet(map({level, 0}), map({level, end}));
    meet(map({0, level}), map({end, level}));
  }
  for (int k = 1; k + 1 < element.size(); ++k) meet(element[k], element[k + 1]);
}

std::map<int, TestPoints> test_points(const NaturalCase& choice, Series& series) {
  const Superconvergence theory({choice.cell, choice.degree, cell_tensor(choice.cell, choice.coefficients)},
                                choice.equation);
  std::map<int, TestPoints> by_element;
  std::vector<std::string> barren;
  int isolated = 0;
  int curves = 0;
  for (const int e : choice.elements) {
    const Polygon element = choice.cell.polygon(e);
    const ZeroSet zeros = theory.zeros(choice.quantity, e);
    TestPoints& points = by_element[e] = {{}, generic_points(element)};
    if (zeros.everywhere) {
      points.predicted = points.generic;
      series.note("Every point of " + element_name(e) + " is superconvergent, the generic ones included.");
    }
    for (const IsolatedZero& zero : zeros.points) points.predicted.push_back(zero.point);
    for (const IntegerPolynomial& curve : zeros.curves) sample_curve(curve, element, points.predicted);
    if (points.predicted.empty()) barren.push_back(element_name(e));
    isolated += static_cast<int>(zeros.points.size());
    curves += static_cast<int>(zeros.curves.size());
  }
  if (!barren.empty()) {
    series.note(
        fmt::format("There is no superconvergent point to test in {}, so only the control is measured there.",
                    fmt::join(barren, ", ")));
  }
  std::vector<std::string> tested;
  if (isolated > 0) tested.push_back(fmt::format("{} predicted point{}", isolated, isolated == 1 ? "" : "s"));
  if (curves > 0)
    tested.push_back(fmt::format("samples of {} predicted curve{}", curves, curves == 1 ? "" : "s"));
  if (!tested.empty()) series.note(fmt::format("Tested in each cell: {}.", fmt::join(tested, ", and ")));
  return by_element;
}

/// Re and Im of exp(k(x + τy)) solve the homogeneous equation, where τ is a root of a11 + 2 a12 τ + a22 τ².
std::string homogeneous_solution(const Tensor& a) {
  const Rational real = -a.xy / a.yy;
  const Rational imaginary_squared = a.xx / a.yy - real * real;
  const Rational k = 2 / from_double(std::ceil(std::sqrt(to_double(a.xx / a.yy))));
  const Polynomial exponent = k * (Polynomial::x() + real * Polynomial::y());
  return fmt::format("exp({})*sin({}*y+1)", to_string(exponent), to_string(Surd{k, imaginary_squared}));
}

/// Makes the case and the problem agree on the tensor. Returns whether they do.
bool settle_coefficients(Tensor& tensor, Problem& problem) {
  Tensor settled = tensor;
  bool constant = true;
  const auto settle = [&](const std::string& flag, std::string& text, Rational& entry) {
    if (text.empty()) text = to_string(entry);
    const std::optional<Rational> value = Formula::parse(flag, text).rational();
    constant = constant && value;
    entry = value.value_or(entry);
  };
  settle("--a11", problem.a11, settled.xx);
  settle("--a12", problem.a12, settled.xy);
  settle("--a22", problem.a22, settled.yy);
  if (constant && settled.positive_definite()) tensor = settled;
  return constant;
}

template <class Real>
class NaturalErrors {
 public:
  NaturalErrors(const NaturalCase& choice, const std::map<int, TestPoints>& points,
                const ModelProblem& problem)
      : choice_(choice),
        problem_(problem),
        element_{choice.cell.family, choice.degree},
        exact_(problem.solution) {
    for (const auto& [e, in_element] : points) {
      tables_[e] = {table(e, in_element.predicted), table(e, in_element.generic)};
    }
    for (const Quantity::Part& part : choice.quantity.parts) {
      if (choice.quantity.order() == 0) break;
      Point direction;
      for (const auto& [derivative, c] : part.functional)
        direction[derivative.orders[0] == 1 ? Axis::x : Axis::y] = c;
      const Rational size = std::max<Rational>(abs(direction.x), abs(direction.y));
      const Real x = rounded<Real>(direction.x / size) * sqrt(rounded<Real>(choice.cell.scale_squared.x));
      const Real y = rounded<Real>(direction.y / size) * sqrt(rounded<Real>(choice.cell.scale_squared.y));
      directions_.add(x / sqrt(x * x + y * y), y / sqrt(x * x + y * y));
    }
  }

  /// At the predicted points, and at the generic ones.
  std::array<Largest, 2> operator()(Tiling<Real> tiling, Conditioning& conditioning) {
    const Space<Real> space(std::move(tiling.mesh), element_);
    Solver<Real> solver(space, problem_.op);
    solver.assess(conditioning);
    const std::vector<Real> u_h = solver.solve(problem_);
    std::array<Largest, 2> errors;
    Points<Real> points;
    for (int e = 0; e < space.mesh.element_count(); ++e) {
      if (!tiling.central[e] || !tables_.contains(tiling.original[e])) continue;
      for (const int kind : {0, 1}) {
        const Table& table = tables_.at(tiling.original[e])[kind];
        space.mesh.map(e).apply(table.reference, points);
        const std::vector<Jet<Real>> exact = exact_(points);
        const std::vector<Jet<Real>> computed = space.evaluate(u_h, e, table.shapes);
        for (int p = 0; p < points.size(); ++p) add(computed[p] - exact[p], errors[kind]);
      }
    }
    return errors;
  }

 private:
  struct Table {
    Points<Real> reference;
    ShapeTable<Real> shapes;
  };

  Table table(int element, const std::vector<ExactPoint>& points) const {
    const AffineMap to_reference = reference_map(choice_.cell.polygon(element)).inverse();
    Points<Real> reference;
    for (const ExactPoint& point : points) {
      const BallPoint box = point.mapped(to_reference).enclose(precision_bits<Real>() + 8);
      reference.add(rounded<Real>(box.x.centre()), rounded<Real>(box.y.centre()));
    }
    return {reference, tabulate(element_, reference)};
  }

  void add(const Jet<Real>& error, Largest& largest) const {
    if (directions_.size() == 0) largest.add(error.value);
    for (int k = 0; k < directions_.size(); ++k)
      largest.add(directions_.x[k] * error.dx + directions_.y[k] * error.dy);
  }

  const NaturalCase& choice_;
  const ModelProblem& problem_;
  Element element_;
  JetEvaluator<Real> exact_;
  std::map<int, std::array<Table, 2>> tables_;
  /// Unit vectors in physical coordinates. None for values.
  Points<Real> directions_;
};

MeshNeeds mesh_needs(const NaturalCase& choice) {
  const Topology parts = topology(choice.cell, Gluing::periodic);
  const Element element{choice.cell.family, choice.degree};
  const std::array<int, 2> repeats = period_repeats(choice.cell);
  const double unknowns = 1.0 * repeats[0] * repeats[1] *
                          (parts.vertex_count + parts.side_count * element.side_modes() +
                           choice.cell.element_count() * element.interior_modes());
  std::vector<int> cells{4, 8, 16};
  if (choice.degree < 5 && unknowns < 100) cells = {8, 16, 32};
  if (choice.degree < 3 && unknowns < 25) cells.push_back(64);
  return {cells, choice.degree, unknowns, 3};
}

}  // namespace

Study study_natural(NaturalCase choice, StudySettings settings) {
  const int n = parse_count("--degree", std::to_string(choice.degree), 1, limits::study_degree);
  cell_tensor(choice.cell, choice.coefficients);  // refuses a tensor that the default solution cannot use
  const bool constant = settle_coefficients(choice.coefficients, settings.problem);
  const bool laplace = choice.equation == Equation::laplace;
  settings = with_default_solution(
      settings, laplace ? homogeneous_solution(choice.coefficients) : "exp(x+y/2)*sin(2*x+y)+cos(x-3*y)");
  const ModelProblem problem(settings.problem);
  Series series(settings, problem, mesh_needs(choice));
  const std::map<int, TestPoints> points = test_points(choice, series);

  if (std::ranges::any_of(series.meshes(), [](int cells) { return cells % 4 != 0; })) {
    series.note(
        "Unless the cells are a multiple of 4, those measured cover a little less than the middle half, "
        "which makes the orders uneven.");
  }

  const int derivatives = choice.quantity.order();
  const int ordinary = n + 1 - derivatives;
  std::optional<int> expected = ordinary + 1;
  const auto doubt = [&](std::optional<int> order, const std::string& reason) {
    if (expected) expected = order;
    series.note(reason);
  };
  if (const std::string text = caveat({choice.cell, n}, choice.quantity); !text.empty())
    doubt(ordinary, text);
  if (!constant) {
    doubt({},
          "The points are those of the constant --coefficients. They gain only where a11, a12 and a22 are a "
          "multiple of these.");
  }
  if (laplace && (!problem.homogeneous || problem.op.has_lower_terms())) {
    doubt({},
          "The solution does not solve the homogeneous equation of the leading terms, so its points need not "
          "gain. Use --equation poisson.");
  }
  if (derivatives == 0 && !Tiling<double>(choice.cell, 3).filled) {
    doubt({},
          "These elements leave the boundary jagged. That adds a smooth error of the ordinary order, which "
          "can hide the gain in values.");
  }
  return in_precision(series.digits(), [&](auto zero) {
    using Real = decltype(zero);
    NaturalErrors<Real> measure(choice, points, problem);
    series.run([&](int cells) {
      const auto [predicted, generic] = measure(Tiling<Real>(choice.cell, cells), series.conditioning());
      if (!generic.value)
        series.note(fmt::format("With {} cells a side, none lies in the middle half. Use more.", cells));
      series.record("superconvergent", predicted.value, expected, series.rounding(derivatives));
      series.record("control", generic.value, ordinary, series.rounding(derivatives));
    });
    return series.finish(fmt::format("Natural superconvergence: {}, {}, degree {}, {}", choice.cell.name,
                                     equation_names()[static_cast<int>(choice.equation)], n,
                                     choice.quantity.name()));
  });
}

}  // namespace superconv::fem
