/// The method auto and the models of a body, against closed forms and on CalculiX's solutions.

#include <cmath>
#include <numeric>

#include "harness/meshes.hpp"
#include "mesh/given_arrays.hpp"
#include "recovery/block_mesh.hpp"
#include "recovery/nodal_forces.hpp"
#include "recovery/surface_loads.hpp"

namespace superconv::testing {
namespace {

/// VTK's numbers and node counts of the quadratic cells.
const std::vector<std::pair<int, int>> quadratic_types{{22, 6},  {23, 8},  {28, 9},  {24, 10}, {25, 20},
                                                       {29, 27}, {26, 15}, {32, 18}, {27, 13}};

std::size_t row_at(const RecoveredField& field, const Vector3& x) {
  for (std::size_t row = 0; row < field.points.size() / 3; ++row) {
    if (std::hypot(field.points[3 * row] - x[0], field.points[3 * row + 1] - x[1],
                   field.points[3 * row + 2] - x[2]) < 1e-5)
      return row;
  }
  FAIL("no node is there");
  return 0;
}

double normal_stress(const std::string& name, const FieldOptions& options, const Vector3& x,
                     std::size_t axis) {
  const RecoveredField field = recover_field(solver_file(name), options);
  return field.stress.at(9 * row_at(field, x) + 4 * axis);
}

doctest::Approx within(double share, double value) { return doctest::Approx(value).scale(0).epsilon(share); }

FieldOptions steel(const std::string& model = "") { return {.young = 210000.0, .nu = 0.3, .model = model}; }

TEST_CASE("auto meets the peaks of Kirsch, Lamé and NAFEMS, where PPR does not") {
  struct Peak {
    const char *file, *model;
    Vector3 at;
    std::size_t axis;
    double stress, tolerance;
  };
  for (const Peak& peak : {Peak{"ccx_le10.frd", "", {2, 0, 0.3}, 1, -5.38, 0.01},
                           {"le1_t6u_0.15.vtu", "plane-stress", {2, 0, 0}, 1, 92.7, 0.005},
                           {"kirsch_q8s_0.15.vtu", "plane-strain", {0, 1, 0}, 0, 3, 0.001},
                           {"sphere_H20rs_0.4.vtu", "", {1, 0, 0}, 2, 5.0 / 7, 0.001}}) {
    INFO(std::string(peak.file));
    FieldOptions options = steel(peak.model);
    CHECK(normal_stress(peak.file, options, peak.at, peak.axis) == within(peak.tolerance, peak.stress));
    options.method = "ppr";
    CHECK(normal_stress(peak.file, options, peak.at, peak.axis) != within(3 * peak.tolerance, peak.stress));
  }
  // Potential flow is twice as fast on top of a cylinder.
  const RecoveredField flow = recover_field(solver_file("flow_t6u_0.35.vtu"));
  CHECK(flow.gradient.at(2 * row_at(flow, {0, 1, 0})) == within(0.001, 2));
}

TEST_CASE("auto keeps cubics exact in every quadratic cell, also as displacements") {
  for (const auto& [number, nodes] : quadratic_types) {
    BlockMesh block(number, nodes, 3);
    block.move(warped);
    const RidgeSum exact(3, number);
    block.interpolate({exact});
    CHECK(largest_error(block, recover_field(block.arrays()), exact) < 1e-9);
    block.interpolate({exact, RidgeSum(3, 1), RidgeSum(3, 2)});
    const RecoveredField plain = recover_field(block.arrays(), {.method = "ppr"}),
                         chosen = recover_field(block.arrays(), steel());
    for (std::size_t k = 0; k < plain.gradient.size(); k += 7)
      CHECK(std::abs(chosen.gradient[k] - plain.gradient[k]) < 1e-9);
  }
}

TEST_CASE("auto is PPR on linear cells and for the Hessian, and threads change no bit of it") {
  const ScalarField harmonic = [](const Vector3& x) { return std::exp(2 * x[0]) * std::cos(2 * x[1]); };
  BlockMesh block(9, 4, 6);
  block.interpolate({harmonic});
  CHECK(recover_field(block.arrays()).gradient == recover_field(block.arrays(), {.method = "ppr"}).gradient);
  // Mixed cells in two regions, with enough nodes for three threads.
  block = {};
  block.add(23, 8, {20, 30, 1}, 1.0 / 30);
  block.add(22, 6, {10, 30, 1}, 1.0 / 30, {2.0 / 3, 0, 0});
  for (int cell = 0; cell < block.cell_count(); ++cell)
    block.regions.push_back(block.centre(cell)[1] < 0.5 ? 1 : 2);
  block.interpolate({harmonic, [](const Vector3& x) { return -std::exp(2 * x[0]) * std::sin(2 * x[1]); }});
  FieldOptions options = steel();
  options.hessian = true;
  options.threads = 1;
  const RecoveredField one = recover_field(block.arrays(), options);
  options.threads = 3;
  CHECK(recover_field(block.arrays(), options).gradient == one.gradient);
  options.method = "ppr";
  const RecoveredField plain = recover_field(block.arrays(), options);
  CHECK(plain.hessian == one.hessian);
  CHECK(plain.gradient != one.gradient);
}

TEST_CASE("the nodal forces of a uniform stress are those of its load, on every shape and by every rule") {
  for (const auto& [number, nodes] : quadratic_types) {
    BlockMesh block(number, nodes, 2);
    const bool is_plane = nodes < 10;
    block.move([&](const Vector3& x) {
      return Vector3{x[0] + x[1] / 3, 2 * x[1], is_plane ? 0 : x[2] - x[0] / 2};
    });
    block.interpolate({[](const Vector3& x) { return x[0]; }, [](const Vector3& x) { return x[1]; },
                       [](const Vector3& x) { return x[2]; }});
    const mesh::Solution solution = mesh::prepare(mesh::GivenArrays(block.arrays()).view(), 1);
    const recovery::ElasticBody body(solution, {{2.5}, {0.25}});  // λ = μ = 1
    const recovery::Medium medium(solution, &body);
    const recovery::Surface surface(solution, mesh::open_facets(solution, mesh::Topology(solution, 1), 1),
                                    medium);
    for (const recovery::SolverHabit& habit : recovery::likely_habits(solution, medium)) {
      const recovery::NodalForces forces(solution, medium, surface, habit, 1);
      double largest = 0, worst = 0;
      for (const recovery::FaceNode& own : surface.face_nodes) {
        const recovery::NodalForce& force = forces.at(own.node);
        for (int c = 0; c < 3; ++c) {
          largest = std::max(largest, std::abs(force.internal[c]));
          worst = std::max(worst, std::abs(force.internal[c] - (is_plane ? 4 : 5) * force.of_unit_load[c]));
        }
      }
      CHECK(worst < 1e-9 * largest);
    }
  }
}

TEST_CASE("a free face is told from one whose load varies") {
  // This harmonic function has no flux through y = 0, and through the other sides one that varies.
  BlockMesh block(28, 9, 6);
  block.interpolate({[](const Vector3& x) { return std::cosh(x[0] + 1) * std::cos(x[1]); }});
  const mesh::Solution solution = mesh::prepare(mesh::GivenArrays(block.arrays()).view(), 1);
  const mesh::OpenFacets open = mesh::open_facets(solution, mesh::Topology(solution, 1), 1);
  const auto found = recovery::gradients_from_loads(solution, open, recovery::Medium(solution, nullptr), 1);
  CHECK(found.size() == 13);
  for (const recovery::SurfaceGradient& own : found) {
    CHECK(solution.position(own.node)[1] == 0);
    CHECK(std::abs(own.gradient[1]) < 1e-4);
  }
}

TEST_CASE("an axisymmetric tube has Lamé's radial and hoop stress") {
  FieldOptions options = steel("axisymmetric");
  options.field = "U";
  CHECK(normal_stress("axi_tube_quad8.vtu", options, {1, 0, 0}, 0) == within(0.01, -100));
  CHECK(normal_stress("axi_tube_quad8.vtu", options, {1, 0, 0}, 2) == within(0.005, 500.0 / 3));
  BlockMesh block(23, 8, 2);
  block.interpolate({[](const Vector3& x) { return x[0] / 1000; }, [](const Vector3&) { return 0; }});
  const RecoveredField swollen = recover_field(block.arrays(), options = steel("axisymmetric"));
  CHECK(swollen.strain.at(8) == within(1e-9, 1e-3));  // on the axis
  block.move([](const Vector3& x) { return Vector3{x[0] - 0.5, x[1], 0}; });
  CHECK(has(refusal([&] { recover_field(block.arrays(), options); }), "x is the radius"));
}

TEST_CASE("a body that expands freely has no stress, and one that is held has that of its model") {
  const std::string file = solver_file("thermal_free_hex20.vtu"), flags = " --young 210000 --nu 0.3";
  CHECK(has(run("recover " + file + flags).err, "--temperature 'T'"));
  for (const CsvRow& row : run_csv("recover " + file + flags + " --expansion 1.2e-5 --temperature T"))
    CHECK(std::abs(std::stod(row.at("stress_xx"))) < 0.01);  // against 630 without them
  check_refused("recover " + file + flags + " --expansion 1.2e-5", "both --expansion and --temperature");
  check_refused("recover " + file + flags + " --expansion 1.2e-5 --temperature U",
                "one number for each point");
  BlockMesh block(22, 6, 2);
  block.interpolate({[](const Vector3&) { return 0; }, [](const Vector3&) { return 0; }});
  FieldOptions options{
      .young = 1.0, .nu = 0.25, .expansion = 0.01, .temperature = 23.0, .reference_temperature = 20};
  CHECK(recover_field(block.arrays(), options).stress.at(8) == within(1e-12, -0.03 / (1 - 2 * 0.25)));
  options.model = "plane-stress";
  const RecoveredField sheet = recover_field(block.arrays(), options);
  CHECK(sheet.stress.at(0) == within(1e-12, -0.03 / (1 - 0.25)));
  CHECK(sheet.strain.at(8) == within(1e-12, 0.03 * (1 + 0.25) / (1 - 0.25)));
  CHECK(sheet.von_mises.at(0) == within(1e-12, 0.03 / (1 - 0.25)));
}

TEST_CASE("a hollow sphere that is hot inside has the stress of its closed form") {
  // Radii 1 and 2, and T = 20 + 100 (2/r − 1). After Timoshenko and Goodier, the hoop stress is
  // (200/7) E α/(1 − ν) (3 − 7/(2r) − 2/r³).
  FieldOptions options = steel("axisymmetric");
  options.expansion = 1.2e-5;
  options.temperature = "NDTEMP";
  options.reference_temperature = 20;
  const double peak = 200.0 / 7 * 210000 * 1.2e-5 / 0.7 * -2.5;
  for (const Vector3& x : {Vector3{1, 0, 0}, {0, 1, 0}})
    CHECK(normal_stress("ccx_hot_sphere.frd", options, x, 2) == within(0.015, peak));
}

TEST_CASE("near incompressibility is warned of, and mended by its flag") {
  FieldOptions options{.young = 10.0, .nu = 0.49, .model = "plane-strain"};
  const auto worst_pressure = [&] {
    const RecoveredField field = recover_field(solver_file("lame_nu49_quad8.vtu"), options);
    CHECK(has_note(field, "--incompressible") != options.incompressible);
    // In Lamé's tube, σ_xx + σ_yy is the same everywhere.
    double worst = 0;
    for (std::size_t k = 0; k < field.stress.size(); k += 9)
      worst = std::max(worst, std::abs((field.stress[k] + field.stress[k + 4]) * 150 - 1));
    return worst;
  };
  CHECK(worst_pressure() > 0.2);
  options.incompressible = true;
  CHECK(worst_pressure() < 0.01);
  check_refused("recover " + solver_file("flow_t6u_0.35.vtu") + " --incompressible", "needs a displacement");
}

TEST_CASE("a file is told what its stress assumes") {
  CHECK(has_note(recover_field(solver_file("kirsch_q8s_0.15.vtu"), steel()), "plane strain"));
  CHECK(has_note(recover_field(solver_file("two_materials.frd"), steel()), "same elastic constants"));
  CHECK(recover_field(solver_file("ccx_le10.frd"), steel()).summary.notes.empty());
  FieldOptions options = steel();
  CHECK(has_note(recover_field(solver_file("ccx_hourglass.frd"), options), "hourglass"));
  options.method = "spr";
  CHECK(!has_note(recover_field(solver_file("ccx_hourglass.frd"), options), "hourglass"));
}

}  // namespace
}  // namespace superconv::testing
