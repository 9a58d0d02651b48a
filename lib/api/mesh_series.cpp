#include "api/mesh_series.hpp"

#include <fmt/format.h>
#include <algorithm>
#include <limits>

#include "report/mesh/mesh_output.hpp"
#include "report/mesh/series_output.hpp"
#include "support/names.hpp"
#include "support/progress.hpp"

namespace superconv::api {
namespace {

int first_step(const FieldOptions& options) {
  if (options.step.empty()) return 0;
  if (wants_all_steps(options)) return 1;
  if (!std::ranges::all_of(trimmed(options.step), is_digit))
    throw InputError(
        fmt::format("--step is {}. Give the number of a step, from 1, or all.", excerpt(options.step)));
  return parse_count("--step", options.step, 1, std::numeric_limits<int>::max());
}

bool is_collection(const std::string& output) { return folded(output).ends_with(".pvd"); }

}  // namespace

bool wants_all_steps(const FieldOptions& options) { return folded(options.step) == "all"; }

FieldSummary for_each_step(const std::string& path, const FieldOptions& options, const std::string& output,
                           const std::function<void(FileJob&)>& visit) {
  constexpr std::size_t most_notes = 20;
  std::vector<std::string> notes, said;
  Progress progress;
  for (int step = first_step(options);; ++step) {
    FileJob job(path, options, step, output);
    job.summary.is_one_of_all_steps = wants_all_steps(options);
    visit(job);
    if (!wants_all_steps(options)) return job.summary;
    for (const std::string& text : job.summary.notes) {
      if (said.size() == most_notes || std::ranges::count(said, text) > 0) continue;
      said.push_back(text);
      notes.push_back(job.summary.steps == 1 ? text : fmt::format("First at step {}: {}", step, text));
    }
    if (step >= job.summary.steps) {
      job.summary.notes = notes;
      return job.summary;
    }
    progress.show(fmt::format("{} of {} steps done", step, job.summary.steps));
  }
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
