#include "report/figure/cell_drawing.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "report/figure/box_frame.hpp"
#include "report/figure/space_figure.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv {
namespace {

constexpr double margin = 46;
constexpr double axis_gap = 14;
constexpr int most_ticks = 7;

class CellPanel {
 public:
  CellPanel(const PeriodicCell& cell, Position corner, double side)
      : cell_(cell), frame_(cell.bounds(), cell.scale_squared, corner, side) {}

  void draw(Drawing& drawing) const {
    for (int element = 0; element < cell_.element_count(); ++element) draw_element(drawing, element);
    std::set<Rational> xs;
    std::set<Rational> ys;
    for (const int vertex : cell_.used_vertices()) {
      const Point& point = cell_.vertices[vertex];
      drawing.marks.push_back({frame_.place(point), vertex < 99 ? 6.5 : 8.5, white, black});
      drawing.labels.push_back({frame_.place(point), std::to_string(vertex + 1)});
      xs.insert(point.x);
      ys.insert(point.y);
    }
    draw_axis(drawing, Axis::x, xs);
    draw_axis(drawing, Axis::y, ys);
    const double size =
        std::min(10.0, (std::max(frame_.size.x, frame_.size.y) + margin) / text_width(cell_.name, 1));
    drawing.labels.push_back({{frame_.origin.x + frame_.size.x / 2, frame_.origin.y + frame_.size.y + 20},
                              cell_.name,
                              Label::centre,
                              size});
  }

 private:
  void draw_element(Drawing& drawing, int element) const {
    const Polygon corners = cell_.corners(element);
    drawing.strokes.push_back({frame_.outline(corners), {black, 0.8}});
    Point sum{0, 0};
    for (const Point& corner : corners) sum = sum + corner;
    Label name{frame_.place(ratio(1, static_cast<long>(corners.size())) * sum), element_name(element),
               Label::centre, 9};
    name.colour = series_pen(0).colour;
    drawing.labels.push_back(name);
  }

  /// Ticks at the coordinates of the vertices, or only at the ends if those would crowd.
  void draw_axis(Drawing& drawing, Axis axis, std::set<Rational> ticks) const {
    const bool horizontal = axis == Axis::x;
    const auto at = [&](const Rational& value, double gap) {
      const Position on_cell = frame_.place({value, value});
      return horizontal ? Position{on_cell.x, frame_.origin.y - gap}
                        : Position{frame_.origin.x - gap, on_cell.y};
    };
    const Rational first = *ticks.begin();
    const Rational last = *ticks.rbegin();
    const auto crowded = [&](const Rational& a, const Rational& b) {
      return (b - a) * most_ticks < last - first;
    };
    if (std::adjacent_find(ticks.begin(), ticks.end(), crowded) != ticks.end()) ticks = {first, last};
    drawing.strokes.push_back({{at(first, axis_gap), at(last, axis_gap)}, {grey}});
    for (const Rational& tick : ticks) {
      drawing.strokes.push_back({{at(tick, axis_gap), at(tick, axis_gap + 3)}, {grey}});
      std::string text = to_string(Surd{tick, horizontal ? cell_.scale_squared.x : cell_.scale_squared.y});
      if (const auto root = text.find("sqrt("); root != std::string::npos) {
        text.erase(text.find(')', root), 1).replace(root, 5, "√");
        std::erase(text, '*');
      }
      if (text.starts_with('-')) text.replace(0, 1, "−");
      drawing.labels.push_back(
          {at(tick, axis_gap + (horizontal ? 10 : 5)), text, horizontal ? Label::centre : Label::right, 7});
    }
  }

  const PeriodicCell& cell_;
  BoxFrame frame_;
};

}  // namespace

Drawing draw_cells(const std::vector<PeriodicCell>& cells) {
  const auto count = static_cast<int>(cells.size());
  if (count == 1 && cells[0].dimension() == 3) return space_cell_figure(cells[0]);
  const int columns = std::min(count, 4);
  const int rows = (count + columns - 1) / columns;
  const double side = count > 1 ? 120 : std::max(180.0, 50 * std::sqrt(cells[0].element_count()));
  const double step = side + 2 * margin;
  Drawing drawing{columns * step, rows * step, count > 1 ? "Periodic cells" : cells[0].name};
  for (int k = 0; k < count; ++k) {
    const int from_below = rows - 1 - k / columns;
    const Position corner{margin + 6 + step * (k % columns), margin + step * from_below};
    cells[k].dimension() == 3 ? draw_space_cell(drawing, cells[k], corner, side)
                              : CellPanel(cells[k], corner, side).draw(drawing);
  }
  return drawing;
}

}  // namespace superconv
