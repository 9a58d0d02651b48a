#include "report/figure/stencil_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "report/figure/box_frame.hpp"

namespace superconv {
namespace {

constexpr double patch_side = 220;
constexpr double patch_margin = 26;
constexpr double heading_height = 26;
constexpr double weight_size = 6;
constexpr double remark_size = 7;
constexpr double remark_step = 10;
constexpr Colour pale_grey = 0xC8C8C8;

/// Fractions if all are short, and otherwise three digits.
std::vector<std::string> weight_texts(const NodeWeights& weights) {
  const bool are_short = std::ranges::all_of(weights, [](const auto& entry) {
    return cln::abs(cln::numerator(entry.second)) < 10'000 && cln::denominator(entry.second) < 10'000;
  });
  std::vector<std::string> texts;
  for (const auto& [node, weight] : weights) {
    texts.push_back(are_short ? to_string(weight) : fmt::format("{:.3g}", to_double(weight)));
    if (weight < 0) texts.back().replace(0, 1, "−");
  }
  return texts;
}

double size_of(const Rational& weight) {
  return std::min(std::abs(to_double(weight)), std::numeric_limits<double>::max());
}

std::vector<Point> all_corners(const std::vector<Polygon>& patch) {
  std::vector<Point> corners;
  for (const Polygon& element : patch) corners.insert(corners.end(), element.begin(), element.end());
  return corners;
}

class PatchPanel {
 public:
  PatchPanel(const StencilPanel& panel, const Point& scale_squared, Position corner)
      : panel_(panel), corner_(corner), frame_(all_corners(panel.patch), scale_squared, corner, patch_side) {}

  void draw(Drawing& drawing) const {
    for (const Polygon& element : panel_.patch)
      drawing.strokes.push_back({frame_.outline(element), {pale_grey}});
    draw_weights(drawing);
    Position at{corner_.x + patch_side / 2, corner_.y + patch_side + heading_height + 10};
    for (const std::string& line : panel_.heading) {
      drawing.labels.push_back(
          {at, line, Label::centre, std::min(9.0, (patch_side + patch_margin) / text_width(line, 1))});
      at.y -= 12;
    }
  }

 private:
  /// The least distance between two nodes, on the page.
  double spacing() const {
    double least_square = patch_side * patch_side;
    std::vector<Position> places;
    for (const auto& entry : panel_.weights) {
      const Position at = frame_.place(entry.first);
      for (const Position& other : places)
        least_square =
            std::min(least_square, (at.x - other.x) * (at.x - other.x) + (at.y - other.y) * (at.y - other.y));
      places.push_back(at);
    }
    return std::sqrt(least_square);
  }

  void draw_weights(Drawing& drawing) const {
    double largest = std::numeric_limits<double>::min();
    for (const auto& entry : panel_.weights) largest = std::max(largest, size_of(entry.second));
    const std::vector<std::string> texts = weight_texts(panel_.weights);
    double widest = 0;
    for (const std::string& text : texts) widest = std::max(widest, text_width(text, weight_size));
    const double gap = spacing();
    const double full_radius = std::clamp(gap / 2.5, 1.0, 5.0);
    const bool has_room = std::max(widest, 3 * weight_size) < gap;
    const auto [x, y] = frame_.place(panel_.point);
    const double r = full_radius + 1.5;
    drawing.strokes.push_back(
        {{{x - r, y - r}, {x + r, y - r}, {x + r, y + r}, {x - r, y + r}, {x - r, y - r}}, {}});
    for (int k = 0; const auto& [node, weight] : panel_.weights) {
      const Position at = frame_.place(node);
      const double radius = full_radius * std::max(std::sqrt(size_of(weight) / largest), 0.15);
      const bool is_positive = weight > 0;
      drawing.marks.push_back(
          {at, radius, is_positive ? series_pen(0).colour : white, series_pen(is_positive ? 0 : 1).colour});
      if (has_room)
        drawing.labels.push_back({{at.x, at.y + full_radius + 6}, texts[k++], Label::centre, weight_size});
    }
  }

  const StencilPanel& panel_;
  Position corner_;
  BoxFrame frame_;
};

}  // namespace

Drawing draw_stencils(const std::string& title, const std::vector<StencilPanel>& panels,
                      const Point& scale_squared, const std::vector<std::string>& remarks) {
  const auto count = static_cast<int>(panels.size());
  const int columns = std::min(count, count > 4 ? 3 : 2);
  const int rows = (count + columns - 1) / columns;
  const Position step{patch_side + 2 * patch_margin, patch_side + 2 * patch_margin + heading_height};
  std::vector<std::string> lines{
      "The square marks the point. The area of a disc is its weight: filled if positive, open if negative."};
  lines.insert(lines.end(), remarks.begin(), remarks.end());
  lines = remark_lines(lines, remark_size, columns * step.x - patch_margin);
  const double foot = remark_step * static_cast<double>(lines.size());

  Drawing drawing{columns * step.x, rows * step.y + foot, title};
  for (int k = 0; k < count; ++k) {
    const int from_below = rows - 1 - k / columns;
    const Position corner{patch_margin + step.x * (k % columns), foot + patch_margin + step.y * from_below};
    PatchPanel(panels[k], scale_squared, corner).draw(drawing);
  }
  for (int k = 0; k < lines.size(); ++k)
    drawing.labels.push_back(
        {{patch_margin / 2, foot - remark_step * k}, lines[k], Label::left, remark_size});
  return drawing;
}

}  // namespace superconv
