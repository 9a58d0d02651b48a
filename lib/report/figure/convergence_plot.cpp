#include "report/figure/convergence_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <span>

namespace superconv {
namespace {

constexpr int curves_per_panel = 5;
constexpr double plot_width = 200;
constexpr double plot_height = 170;
constexpr double left_margin = 48;
constexpr double right_margin = 16;
constexpr double axis_room = 34;
constexpr double legend_line = 10;
constexpr double title_room = 24;
constexpr double slope_label_room = 14;
constexpr Colour grid_colour = 0xE0E0E0;

/// log₁₀ h and log₁₀ error.
Position logarithms(const std::pair<double, double>& point) {
  return {-std::log10(point.first), std::log10(point.second)};
}

/// For each order, a segment of that slope a little under the lowest curve that should have it.
std::map<int, std::vector<Position>> reference_slopes(std::span<const ErrorCurve> curves) {
  std::map<int, std::vector<Position>> slopes;
  for (const ErrorCurve& curve : curves) {
    if (!curve.order || curve.errors.size() < 2) continue;
    const Position last = logarithms(curve.errors.back());
    const double span = (logarithms(curve.errors.front()).x - last.x) / 3;
    const Position start{last.x, last.y - 0.3};
    std::vector<Position>& slope = slopes[*curve.order];
    if (slope.empty() || start.y < slope.front().y)
      slope = {start, {start.x + span, start.y + *curve.order * span}};
  }
  return slopes;
}

/// The height of a path at x, if it reaches there.
std::optional<double> height_at(const std::vector<Position>& path, double x) {
  for (int k = 1; k < path.size(); ++k) {
    const double share = (x - path[k - 1].x) / (path[k].x - path[k - 1].x);
    if (share >= 0 && share <= 1) return path[k - 1].y + share * (path[k].y - path[k - 1].y);
  }
  return {};
}

/// Whether the path enters the strip that holds a reference slope and, under it, its label.
bool obstructs(const std::vector<Position>& path, const std::vector<Position>& slope) {
  for (double x = slope.front().x + 0.5; x < slope.back().x; x += 1) {
    const std::optional<double> height = height_at(path, x);
    const double gap = height ? *height - *height_at(slope, x) : -slope_label_room;
    if (gap > -slope_label_room && gap < 3) return true;
  }
  return false;
}

class Panel {
 public:
  /// `corner` is the lower left one of the axes. The legend goes below them.
  Panel(std::span<const ErrorCurve> curves, const Position& corner) : curves_(curves), corner_(corner) {
    const std::map<int, std::vector<Position>> wanted = reference_slopes(curves);
    std::set<double> heights;
    for (const ErrorCurve& curve : curves) {
      for (const auto& point : curve.errors) {
        cells_.insert(point.first);
        heights.insert(logarithms(point).y);
      }
    }
    for (const auto& entry : wanted) heights.insert({entry.second.front().y, entry.second.back().y});
    if (heights.empty()) return;
    const double finest = -std::log10(*cells_.rbegin());
    const double coarsest = -std::log10(*cells_.begin());
    const double padding = std::max(0.08 * (coarsest - finest), 0.02);
    low_ = {finest - padding, std::floor(*heights.begin() - 0.1)};
    high_ = {coarsest + padding, std::ceil(*heights.rbegin() + 0.1)};
    while (!place_slopes(wanted)) --low_.y;
  }

  void draw(Drawing& drawing) const {
    draw_axes(drawing);
    for (const auto& [order, ends] : slopes_) {
      const Position& from = ends.front();
      const Position& to = ends.back();
      drawing.strokes.push_back({{from, to}, {grey, 0.6}});
      drawing.labels.push_back({{(from.x + to.x) / 2 + 3, (from.y + to.y) / 2 - 7},
                                "h",
                                Label::left,
                                7,
                                std::to_string(order),
                                false,
                                grey});
    }
    for (int k = 0; k < curves_.size(); ++k) {
      const Pen pen = series_pen(k);
      Stroke stroke{{}, pen};
      for (const auto& point : curves_[k].errors) {
        stroke.path.push_back(place(logarithms(point)));
        drawing.marks.push_back({stroke.path.back(), 1.7, pen.colour, pen.colour});
      }
      if (stroke.path.size() > 1) drawing.strokes.push_back(stroke);
      const double y = corner_.y - axis_room - k * legend_line;
      drawing.strokes.push_back({{{corner_.x, y}, {corner_.x + 24, y}}, pen});
      drawing.labels.push_back({{corner_.x + 29, y},
                                curves_[k].name + (stroke.path.empty() ? " (at rounding level)" : ""),
                                Label::left});
    }
  }

 private:
  Position place(const Position& logs) const {
    return {corner_.x + plot_width * (logs.x - low_.x) / (high_.x - low_.x),
            corner_.y + plot_height * (logs.y - low_.y) / (high_.y - low_.y)};
  }

  /// Lowers each slope until it and its label are clear of the curves and of the other slopes. Returns
  /// whether they all stay within the axes.
  bool place_slopes(const std::map<int, std::vector<Position>>& wanted) {
    std::vector<std::vector<Position>> drawn;
    for (const ErrorCurve& curve : curves_) {
      drawn.emplace_back();
      for (const auto& point : curve.errors) drawn.back().push_back(place(logarithms(point)));
    }
    slopes_.clear();
    for (auto entry = wanted.end(); entry != wanted.begin();) {
      --entry;
      std::vector<Position> slope{place(entry->second.front()), place(entry->second.back())};
      const auto meets_path = [&](const auto& path) { return obstructs(path, slope); };
      const auto meets_label = [&](const auto& other) { return obstructs(slope, other.second); };
      while (std::ranges::any_of(drawn, meets_path) || std::ranges::any_of(slopes_, meets_label)) {
        for (Position& end : slope) --end.y;
      }
      if (std::min(slope.front().y, (slope.front().y + slope.back().y) / 2 - slope_label_room) < corner_.y)
        return false;
      drawn.push_back(slopes_[entry->first] = slope);
    }
    return true;
  }

  void draw_axes(Drawing& drawing) const {
    const auto [left, bottom] = corner_;
    const auto [right, top] = place(high_);
    const int step = static_cast<int>(std::ceil((high_.y - low_.y) / 9));
    for (int decade = static_cast<int>(low_.y); decade <= high_.y; decade += step) {
      const double y = place({0, static_cast<double>(decade)}).y;
      drawing.strokes.push_back({{{left, y}, {right, y}}, {grid_colour, 0.4}});
      drawing.labels.push_back({{left - 4, y}, "10", Label::right, 8, std::to_string(decade)});
    }
    double free_below = right + 100;
    for (const double cells : cells_) {
      const double x = place({-std::log10(cells), 0}).x;
      const std::string text = fmt::format("1/{:.0f}", cells);
      if (x + text_width(text, 8) / 2 > free_below) continue;
      free_below = x - text_width(text, 8) / 2 - 4;
      drawing.strokes.push_back({{{x, bottom}, {x, top}}, {grid_colour, 0.4}});
      drawing.labels.push_back({{x, bottom - 9}, text});
    }
    drawing.strokes.push_back(
        {{{left, bottom}, {right, bottom}, {right, top}, {left, top}, {left, bottom}}, {}});
    drawing.labels.push_back({{(left + right) / 2, bottom - 21}, "h"});
    drawing.labels.push_back(
        {{left - left_margin + 9, (bottom + top) / 2}, "error", Label::centre, 8, "", true});
  }

  std::span<const ErrorCurve> curves_;
  /// By order, as drawn.
  std::map<int, std::vector<Position>> slopes_;
  Position corner_;
  std::set<double> cells_;
  Position low_{-1, -1};
  Position high_{0, 0};
};

}  // namespace

Drawing convergence_plot(const std::string& title, const std::vector<ErrorCurve>& curves) {
  const int count = static_cast<int>(curves.size());
  const int panels = std::max(1, (count + curves_per_panel - 1) / curves_per_panel);
  const int columns = std::min(panels, 2);
  const int rows = (panels + columns - 1) / columns;
  const double panel_width = left_margin + plot_width + right_margin;
  const int legend_rows = (count + panels - 1) / panels;
  const double panel_height = plot_height + axis_room + (legend_rows + 1) * legend_line;
  Drawing drawing{std::max(columns * panel_width, text_width(title, 9) + 16),
                  rows * panel_height + title_room, title};
  drawing.labels.push_back({{drawing.width / 2, drawing.height - 11}, title, Label::centre, 9});
  // Where the panels cannot be equal, the first ones are the fuller.
  const auto first_curve = [&](int panel) {
    return curves.begin() + panel * (count / panels) + std::min(panel, count % panels);
  };
  for (int k = 0; k < panels; ++k) {
    const int row = k / columns;
    const Position corner{
        (drawing.width - columns * panel_width) / 2 + (k % columns) * panel_width + left_margin,
        drawing.height - title_room - row * panel_height - plot_height};
    Panel({first_curve(k), first_curve(k + 1)}, corner).draw(drawing);
  }
  return drawing;
}

}  // namespace superconv
