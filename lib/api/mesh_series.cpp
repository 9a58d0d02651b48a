#include "api/mesh_series.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <set>
#include <utility>

#include "api/designed_recovery.hpp"
#include "api/mesh_input.hpp"
#include "report/mesh/mesh_output.hpp"
#include "report/mesh/series_output.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv::api {
namespace {

bool is_collection(const std::string& output) { return folded(output).ends_with(".pvd"); }

}  // namespace

bool wants_all_steps(const FieldOptions& options) { return folded(options.step) == "all"; }

FieldSummary for_each_step(const std::string& path, const FieldOptions& options, const std::string& output,
                           const std::function<void(FileJob&)>& visit) {
  KeptDesigns designs;
  if (!wants_all_steps(options)) {
    FileJob job(path, options, named_step(options.step), output, designs);
    visit(job);
    return job.summary;
  }
  std::optional<FieldSummary> last;
  std::vector<std::string> notes;
  std::set<std::string> said;
  const auto say = [&](int step, const std::string& text) {
    constexpr std::size_t most_notes = 20;
    if (notes.size() < most_notes && said.insert(text).second)
      notes.push_back(fmt::format("First at step {}: {}", step, text));
  };
  const std::string skipped = "A step that lacks the field is left out.";
  bool has_skipped = false;
  Progress progress;
  for (int step = 1, steps = 1; step <= steps; ++step) {
    try {
      FileJob job(path, options, step, output, designs);
      job.summary.is_one_of_all_steps = true;
      if (std::exchange(has_skipped, false)) job.summary.notes.emplace_back(skipped);
      if (last && job.summary.time <= last->time)
        job.summary.notes.emplace_back("The times do not rise, so a .pvd counts the steps in their place.");
      visit(job);
      last = job.summary;
      steps = last->steps;
      for (const std::string& text : last->notes) say(step, text);
    } catch (const StepWithoutField& error) {
      steps = error.steps;
      if (step == steps && !last) throw;
      has_skipped = true;
      say(step, skipped);
    }
    progress.show(fmt::format("{} of {} steps done", step, steps));
  }
  FieldSummary summary = last.value();
  summary.notes = notes;
  return summary;
}

NodeRows rows_of(const FileJob& job) {
  const FieldSummary& summary = job.summary;
  return {job.results, job.data.points.values,
          summary.is_one_of_all_steps ? std::optional(summary.time.value_or(0)) : std::nullopt};
}

FieldSummary write_step_rows(const std::string& path, const FieldOptions& options, const std::string& output,
                             const ByteSink& sink) {
  bool is_first = true;
  return for_each_step(path, options, output, [&](const FileJob& job) {
    const NodeRows rows = rows_of(job);
    if (std::exchange(is_first, false)) sink(rows.header());
    rows.write(job.threads, sink);
  });
}

bool is_steps_output(const std::string& output) { return is_collection(output) || is_mesh_output(output); }

FieldSummary write_steps(const std::string& path, const FieldOptions& options, const std::string& output,
                         const std::function<void(const FileJob&)>& preview) {
  if (wants_all_steps(options) && !is_collection(output))
    throw InputError(
        fmt::format("'{}' can hold only one step. For --step all, end the name in .pvd or .csv.", output));
  FieldSummary summary;
  const auto save_each = [&](SeriesOutput* series) {
    summary = for_each_step(path, options, output, [&](FileJob& job) {
      if (preview) preview(job);
      job.save_mesh(series == nullptr ? output : series->add(job.data.step, job.data.files));
    });
  };
  is_collection(output) ? write_series(output, [&](SeriesOutput& series) { save_each(&series); })
                        : save_each(nullptr);
  return summary;
}

}  // namespace superconv::api
