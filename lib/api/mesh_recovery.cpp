#include "superconv/mesh_recovery.hpp"

#include <fmt/format.h>

#include <cmath>

#include "api/entry.hpp"
#include "api/mesh_job.hpp"
#include "mesh/components.hpp"
#include "mesh/given_arrays.hpp"
#include "mesh/named_arrays.hpp"
#include "report/mesh/mesh_output.hpp"
#include "report/recovery_report.hpp"
#include "support/names.hpp"

namespace superconv {
namespace {

RecoveredField field_of(const api::MeshJob& job) {
  using recovery::Result;
  const mesh::Solution& solution = job.results.solution;
  const int axes = solution.plane.tilted ? 3 : solution.dimension;
  const auto rows = [&](Result result) {
    return job.results.has(result) ? job.results.by_point(result, axes, NAN, job.threads)
                                   : std::vector<double>();
  };
  RecoveredField field{job.summary,
                       axes,
                       rows(Result::gradient),
                       rows(Result::hessian),
                       rows(Result::strain),
                       rows(Result::stress),
                       rows(Result::von_mises),
                       job.results.indicators_by_given_cell(job.threads),
                       solution.added_points};
  if (solution.regions.empty()) return field;
  for (const mesh::Index node : solution.node_of_point)
    field.regions.push_back(node == mesh::none ? NAN : solution.regions[node]);
  return field;
}

std::optional<double> order_between(const FieldSummary& coarse, const FieldSummary& fine,
                                    std::optional<double> FieldSummary::*error) {
  const double before = (coarse.*error).value_or(0);
  const double after = (fine.*error).value_or(0);
  if (before == 0 || after == 0 || coarse.cells == fine.cells || coarse.dimension != fine.dimension)
    return {};
  return fine.dimension * std::log(before / after) / std::log(1.0 * fine.cells / coarse.cells);
}

}  // namespace

RecoveredField recover_field(const MeshArrays& mesh, const FieldOptions& options) {
  return api::unlocked([&] { return field_of(api::run_mesh_job(mesh::GivenArrays(mesh).view(), options)); });
}

RecoveredField recover_field(const std::string& path, const FieldOptions& options) {
  return api::unlocked([&] {
    api::FileJob job(path, options);
    RecoveredField field = field_of(job);
    mesh::add_region_copies(job.data, job.results.solution);
    field.points = std::move(job.data.points.values);
    return field;
  });
}

FieldSummary recover_to_file(const std::string& path, const std::string& output,
                             const FieldOptions& options) {
  return api::unlocked([&] {
    const bool as_rows = folded(output).ends_with(".csv");
    if (!as_rows && !is_mesh_output(output))
      throw InputError(fmt::format("cannot write '{}'. End its name in .vtu, .vtk, .msh or .csv.", output));
    check_writable(output);
    api::FileJob job(path, options, output);
    const auto rows = [&](const ByteSink& sink) {
      write_node_rows(job.results, job.data.points.values, job.threads, sink);
    };
    as_rows ? write_file_in_parts(output, rows) : job.save_mesh(output);
    return job.summary;
  });
}

std::vector<FieldSummary> estimate_errors(const std::vector<std::string>& paths,
                                          const FieldOptions& options) {
  return api::unlocked([&] {
    if (paths.empty()) throw InputError("there is no file to estimate the error of.");
    std::vector<FieldSummary> summaries;
    for (const std::string& path : paths) {
      FieldSummary summary = api::FileJob(path, options).summary;
      if (!summaries.empty()) {
        summary.order = order_between(summaries.back(), summary, &FieldSummary::error);
        summary.recovered_order = order_between(summaries.back(), summary, &FieldSummary::recovered_error);
      }
      summaries.push_back(std::move(summary));
    }
    return summaries;
  });
}

std::vector<std::string> vector_components(const std::vector<std::string>& scalars, const std::string& field,
                                           bool is_needed) {
  return mesh::vector_of_scalars(scalars, field, is_needed).components;
}

int vtk_cell_type(const std::string& name) { return mesh::cell_type_number(name); }

}  // namespace superconv
