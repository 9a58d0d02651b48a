#include "fem/space.hpp"

#include "fem/quadrature.hpp"

namespace superconv {

template <class Real>
Space<Real>::Space(Mesh<Real> mesh, const Element& element)
    : mesh(std::move(mesh)),
      element(element),
      numbering(element, this->mesh.vertices.size(), this->mesh.elements),
      rule(element) {}

template <class Real>
std::vector<Real> Space<Real>::weak_load(
    const std::function<void(int, const Points<Real>&, Density<Real>&)>& density) const {
  std::vector<Real> result(numbering.size());
  std::vector<Real> local;
  Points<Real> points;
  Density<Real> factors;
  for (int e = 0; e < mesh.element_count(); ++e) {
    const ElementMap<Real> map = mesh.map(e);
    const Real determinant = map.determinant();
    map.apply(rule.points, points);
    density(e, points, factors);
    local.assign(numbering.local_size(), 0);
    for (int p = 0; p < points.size(); ++p) {
      const Real weight = rule.weights[p] * abs(determinant);
      const std::vector<Jet<Real>>& shapes = rule.shapes[p];
      if (!factors.value.empty()) {
        const Real factor = weight * factors.value[p];
        for (int k = 0; k < local.size(); ++k) accumulate(local[k], factor, shapes[k].value);
      }
      if (factors.dx.empty()) continue;
      const Real ds = weight * (map.yt * factors.dx[p] - map.xt * factors.dy[p]) / determinant;
      const Real dt = weight * (map.xs * factors.dy[p] - map.ys * factors.dx[p]) / determinant;
      for (int k = 0; k < local.size(); ++k) local[k] += ds * shapes[k].dx + dt * shapes[k].dy;
    }
    numbering.scatter(e, local, result);
  }
  return result;
}

template <class Real>
std::vector<Real> Space<Real>::load(const Formula& f) const {
  if (f.is_zero()) return std::vector<Real>(numbering.size());
  Evaluator<Real> source({f});
  return weak_load(
      [&](int, const Points<Real>& points, Density<Real>& density) { density.value = source(points)[0]; });
}

template <class Real>
std::vector<Real> Space<Real>::boundary_values(const Formula& u) const {
  std::vector<Real> result(numbering.size());
  const ProjectionRule<Real> projection(element.degree);
  const std::vector<Real>& x = mesh.vertices.x;
  const std::vector<Real>& y = mesh.vertices.y;
  Evaluator<Real> evaluator({u});
  for (const auto& [from, to, first_mode] : numbering.boundary()) {
    Points<Real> points;
    for (const Real& t : projection.points)
      points.add(x[from] + t * (x[to] - x[from]), y[from] + t * (y[to] - y[from]));
    const std::vector<Real>& values = evaluator(points)[0];
    result[from] = values.front();
    result[to] = values.back();
    for (int m = 0; m < element.side_modes(); ++m) {
      // Constants have no such mode, and taking one off spares cancellation.
      for (int p = 1; p < points.size(); ++p) {
        accumulate(result[first_mode + m], projection.modes[m][p], values[p] - values.front());
      }
    }
  }
  return result;
}

template <class Real>
std::vector<Jet<Real>> Space<Real>::evaluate(const std::vector<Real>& function, int index,
                                             const ShapeTable<Real>& shapes) const {
  std::vector<Real> local;
  numbering.gather(index, function, local);
  const ElementMap<Real> map = mesh.map(index);
  std::vector<Jet<Real>> jets(shapes.size());
  for (int p = 0; p < jets.size(); ++p) {
    for (int k = 0; k < local.size(); ++k) jets[p].add(local[k], shapes[p][k]);
    jets[p] = map.pushed_forward(jets[p]);
  }
  return jets;
}

template struct Space<double>;
template struct Space<Wide>;

}  // namespace superconv
