#include "superconv/atlas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "api/case_sets.hpp"
#include "api/entry.hpp"
#include "api/zone_job.hpp"
#include "literature/papers.hpp"
#include "read/cell_file.hpp"
#include "read/element_file.hpp"
#include "report/atlas/site.hpp"
#include "support/limits.hpp"
#include "support/names.hpp"
#include "support/packing.hpp"
#include "support/processes.hpp"

namespace superconv {
namespace {

using atlas::CataloguedPattern;

constexpr int highest_costly_degree = 4;

/// With the usual quantity.
Case case_of(const CataloguedPattern& pattern, Equation equation, int degree, std::optional<int> continuity) {
  Case choice{.degree = degree,
              .equation = to_string(equation),
              .quantity = "",
              .element = "all",
              .penalty = pattern.penalty,
              .wind = pattern.wind};
  if (pattern.is_own_cell)
    choice.cell_text = cell_file_text(pattern.cell);
  else
    choice.pattern = pattern.cell.name;
  if (pattern.family.is_from_file)
    choice.family_text = element_file_text(pattern.family, degree);
  else
    choice.family = pattern.family.name;
  if (continuity) choice.continuity = std::to_string(*continuity);
  return choice;
}

atlas::Solve solve_of(const CataloguedPattern& pattern, Equation equation, int degree,
                      std::optional<int> continuity) {
  const Discretisation scheme =
      api::CheckedCase(pattern.cell, case_of(pattern, equation, degree, continuity)).scheme(degree);
  if (pattern.cell.dimension() == 2) check_ratio_applies(scheme);
  std::vector<std::string> quantities;
  for (const Quantity& quantity : scheme.physics.quantities(scheme.material, {1, 0}).all) {
    if (quantity.direction.empty() && quantity.order() <= std::min(degree, 2 * scheme.form.order()))
      quantities.push_back(quantity.kind);
  }
  return {equation, degree, continuity, quantities};
}

/// `named` says whether both the pattern and the degrees were asked for.
void add_solves(CataloguedPattern& pattern, const std::vector<int>& degrees, bool named) {
  const PeriodicCell& cell = pattern.cell;
  for (const Equation equation : solved_equations(pattern.family, cell)) {
    const Physics physics = physics_of(equation, cell, pattern.family.formulation);
    const bool is_system = physics.components.size() > 1;
    if (is_system && cell.dimension() == 3) continue;
    for (const int degree : degrees) {
      if (!pattern.family.degrees.has(degree) ||
          (degree > highest_costly_degree &&
           (is_system || physics.takes_penalty || physics.takes_wind || (cell.dimension() == 3 && !named))))
        continue;
      if (cell.element_type != ElementType::spline) {
        pattern.solves.push_back(solve_of(pattern, equation, degree, {}));
        continue;
      }
      for (int k = physics.form({}).order() - 1; k < degree; ++k)
        pattern.solves.push_back(solve_of(pattern, equation, degree, k));
    }
  }
}

std::vector<ElementFamily> families_of(const AtlasSettings& settings) {
  std::vector<ElementFamily> families;
  for (const std::string& name : split(settings.families.empty() ? "lagrange" : settings.families, ',')) {
    const std::optional<ElementFamily> family = chosen_family({.family = name});
    if (!family) throw InputError("--family has an empty name. List them as in morley,argyris.");
    if (family->is_from_file && std::ranges::any_of(families, &ElementFamily::is_from_file))
      throw InputError("an atlas takes one element file. Write another atlas for the second.");
    families.push_back(*family);
  }
  return families;
}

std::vector<CataloguedPattern> catalogue_of(const AtlasSettings& settings) {
  std::vector<int> degrees =
      parse_counts("--degree", settings.degrees.empty() ? "1..8" : settings.degrees, 1, limits::degree);
  std::ranges::sort(degrees);
  const std::vector<ElementFamily> families = families_of(settings);
  std::vector<CataloguedPattern> patterns;
  const auto add = [&](const PeriodicCell& cell, bool is_own) {
    for (const ElementFamily& chosen : families) {
      // The pages of splines go with those of Lagrange elements.
      const ElementFamily& family =
          chosen.is_default && cell.dimension() == 1 ? default_family(cell) : chosen;
      const std::string id = (is_own ? "own" : cell.name) +
                             (family.is_default ? "" : "_" + (family.is_from_file ? "own" : family.name));
      // The other squares differ in their Lagrange spans alone.
      const bool repeats = !family.is_default && settings.patterns.empty() && !is_own &&
                           simplices_of(cell) == unit_square && cell.element_type != ElementType::tensor;
      // The least smooth splines are Lagrange elements.
      const bool is_spline_page =
          family.is_default && settings.patterns.empty() && cell.element_type == ElementType::interval;
      if (!fits(family, cell) || repeats || is_spline_page ||
          std::ranges::count(patterns, id, &CataloguedPattern::id) > 0)
        continue;
      const Physics physics =
          physics_of(equations_of(family, cell.dimension()).front(), cell, family.formulation);
      // A stretched pattern would need a penalty or a wind of its own.
      if (cell.stretched() && settings.patterns.empty() && !is_own &&
          (physics.takes_penalty || physics.takes_wind))
        continue;
      patterns.push_back({id, cell, is_own, family, physics.takes_penalty ? settings.penalty : "",
                          physics.takes_wind ? settings.wind : ""});
      add_solves(patterns.back(), degrees,
                 !settings.degrees.empty() && (is_own || !settings.patterns.empty()));
    }
  };
  if (!settings.cell_file.empty()) add(api::cell_from_file(settings.cell_file), true);
  for (const std::string& name : settings.patterns.empty() ? pattern_names() : split(settings.patterns, ','))
    add(builtin_pattern(name), false);
  std::erase_if(patterns, [](const CataloguedPattern& pattern) { return pattern.solves.empty(); });
  for (const auto& [flag, text, taken] :
       {std::tuple{"--penalty", settings.penalty, &CataloguedPattern::penalty},
        {"--wind", settings.wind, &CataloguedPattern::wind}}) {
    if (!text.empty() && !patterns.empty() && std::ranges::count(patterns, text, taken) == 0)
      throw InputError(fmt::format("none of these families takes {}. Leave it out.", flag));
  }
  if (patterns.empty())
    throw InputError(
        "these families have no case with these patterns and degrees. 'superconv families' lists what each "
        "takes.");
  return patterns;
}

/// Between the least and the worst ratio, to two digits.
std::vector<std::string> levels_between(double least, double worst) {
  std::vector<std::string> levels;
  for (const double share : {0.1, 0.3, 0.55}) {
    const std::string level = fmt::format("{:.2g}", least * std::pow(worst / least, share));
    if (levels.empty() || levels.back() != level) levels.push_back(level);
  }
  return levels;
}

/// The pages of the cases that share one solve.
class PageMaker {
 public:
  PageMaker(const CataloguedPattern& pattern, const atlas::Solve& solve)
      : pattern_(pattern),
        solve_(solve),
        chosen_(whole_case()),
        problem_(chosen_.scheme(solve.degree), solve.equation) {}

  std::vector<GeneratedFile> files() {
    std::vector<GeneratedFile> files;
    for (const Quantity& quantity : chosen_.quantities) {
      ratio_.reset();
      for (const int element : chosen_.elements) files.push_back(atlas::case_file(page(quantity, element)));
    }
    return files;
  }

 private:
  Case whole_case() const {
    Case choice = case_of(pattern_, solve_.equation, solve_.degree, solve_.continuity);
    choice.quantity = fmt::format("{}", fmt::join(solve_.quantities, ","));
    return choice;
  }

  atlas::CasePage page(const Quantity& quantity, int element) {
    const PeriodicCell& cell = chosen_.cell;
    atlas::CasePage page{pattern_.id,
                         {pattern_.is_own_cell ? std::pair<std::string, std::string>{"cell", "cell.toml"}
                                               : std::pair<std::string, std::string>{"pattern", cell.name},
                          {"equation", to_string(solve_.equation)},
                          {"degree", std::to_string(solve_.degree)},
                          {"quantity", quantity.kind},
                          {"element", element_name(element)}},
                         {},
                         {},
                         {cell, element}};
    for (auto flag = page.flags.begin() + 1; flag != page.flags.end(); ++flag)
      page.address += "/" + flag->second;
    if (!pattern_.family.is_default)
      page.flags.emplace_back("family", pattern_.family.is_from_file ? "element.toml" : pattern_.family.name);
    if (!pattern_.penalty.empty()) page.flags.emplace_back("penalty", pattern_.penalty);
    if (!pattern_.wind.empty()) page.flags.emplace_back("wind", pattern_.wind);
    if (solve_.continuity) {
      page.flags.emplace_back("continuity", std::to_string(*solve_.continuity));
      page.address += "/k" + page.flags.back().second;
    }
    page.listings = listings(element, [&](const PointSettings& settings) {
      return api::superconvergent_set(problem_, quantity, element, chosen_.frame, settings);
    });

    // A third of a pixel on the page.
    const double tolerance = std::abs(page.scene.corners[1][0] - page.scene.corners[0][0]) / 800 +
                             std::abs(page.scene.corners[1][1] - page.scene.corners[0][1]) / 800 +
                             std::abs(page.scene.corners[1][2] - page.scene.corners[0][2]) / 800;
    if (cell.dimension() == 3) {
      page.scene.add(space_map(problem_, quantity, {element}, Frame::cell, tolerance));
    } else if (cell.dimension() == 2 && is_empty(page.listings[0].sets.sets[0])) {
      if (!ratio_) ratio_.emplace(problem_, quantity);
      page.best = listings(element, [&](const PointSettings& settings) {
        return api::best_set(*ratio_, element, chosen_.frame, settings);
      });
      const SuperconvergentSet& best = page.best[0].sets.sets[0];
      page.scene.add(level_map(*ratio_, levels_between(best.ratio.value, best.worst_ratio.value), {element},
                               Frame::cell, tolerance));
    } else {
      // More than two families of zero curves would hide the points.
      if (problem_.leading(quantity).terms().size() * quantity.parts.size() <= 2)
        page.scene.add(contour_map(problem_, quantity, {element}, Frame::cell, tolerance));
      if (cell.dimension() == 2) page.scene.add(set_map(problem_, quantity, {element}, tolerance));
    }
    return page;
  }

  template <class Write>
  std::vector<atlas::Listing> listings(int element, const Write& write) {
    std::vector<atlas::Listing> all;
    for (const std::string& frame : frame_names()) {
      chosen_.frame = parse_frame(frame);
      const AffineMap to_cell = FrameMap(chosen_.cell, element, chosen_.frame).map.inverse();
      for (const int digits : {16, 32}) {
        atlas::Listing listing{frame, digits, api::collected(chosen_, {digits}, {write({digits})})};
        for (const SuperconvergentPoint& point : listing.sets.sets[0].points) {
          const Point at{from_double(point.x.value), from_double(point.y.value), from_double(point.z.value)};
          listing.marks.push_back(chosen_.frame == Frame::cell
                                      ? SpacePosition{point.x.value, point.y.value, point.z.value}
                                      : printed_position({chosen_.cell, element, Frame::cell}, to_cell(at)));
        }
        all.push_back(std::move(listing));
      }
    }
    return all;
  }

  const CataloguedPattern& pattern_;
  const atlas::Solve& solve_;
  api::CheckedCase chosen_;
  Superconvergence problem_;
  std::optional<Ratio> ratio_;
};

std::vector<GeneratedFile> case_files(const std::vector<CataloguedPattern>& patterns, int jobs) {
  std::vector<std::pair<const CataloguedPattern*, const atlas::Solve*>> tasks;
  for (const CataloguedPattern& pattern : patterns) {
    for (const atlas::Solve& solve : pattern.solves) tasks.emplace_back(&pattern, &solve);
  }
  // The costliest start first, so that the processes finish together.
  std::ranges::stable_sort(tasks, std::greater(), [](const auto& task) {
    return task.second->degree * task.first->cell.element_count();
  });
  std::vector<GeneratedFile> files;
  for (const TaskResult& result : run_tasks(static_cast<int>(tasks.size()), jobs, "solves", [&](int k) {
         return TaskResult{Packer::pack(PageMaker(*tasks[k].first, *tasks[k].second).files())};
       })) {
    std::ranges::move(Packer::unpack<std::vector<GeneratedFile>>(result[0]), std::back_inserter(files));
  }
  return files;
}

void check_own(const std::string& folder, const std::vector<GeneratedFile>& files) {
  std::vector<std::string> names;
  for (const GeneratedFile& file : files) names.push_back(file.path);
  std::reverse(names.begin(), names.end());  // index.html, before any folder is made
  check_own_files(folder, names, atlas::mark);
}

}  // namespace

std::vector<std::string> write_atlas(const std::string& folder, const AtlasSettings& settings) {
  const std::vector<GeneratedFile> site = api::guarded([&] {
    const int jobs = api::checked_jobs(settings.jobs);
    const std::vector<CataloguedPattern> patterns = catalogue_of(settings);
    const std::vector<GeneratedFile> shared = atlas::shared_files(patterns);
    check_own(folder, shared);

    std::vector<GeneratedFile> files = case_files(patterns, jobs);
    std::vector<std::pair<std::string, std::string>> citations;
    for (const Paper& paper : papers()) citations.emplace_back(paper.name, paper.citation);
    files.push_back(atlas::papers_page(verify_papers({}, jobs), citations));
    files.insert(files.end(), shared.begin(), shared.end());
    check_own(folder, files);
    return files;
  });
  return api::unlocked([&] { return write_files(folder, site); });
}

}  // namespace superconv
