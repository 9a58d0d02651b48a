#pragma once

/// The boundary faces of the cells of degree 2 and up. In the plane, a face is a side.

#include "mesh/topology.hpp"
#include "recovery/medium.hpp"

namespace superconv::recovery {

/// A node as one of its faces sees it.
struct FaceNode {
  Index node = 0;
  Index face = 0;
  /// Outward, and of unit length. Zero where the cell is degenerate.
  mesh::Vector3 normal{};
  /// Of the medium's field, in the face's own cell.
  Matrix3 gradient{};
};

struct Face {
  Index cell = 0;
  /// Among the `facets_of` the cell's type.
  int side = 0;
  /// Where its nodes start and end in `Surface::face_nodes`.
  std::size_t begin = 0, end = 0;
};

class Surface {
 public:
  Surface(const mesh::Solution& solution, const mesh::OpenFacets& open, const Medium& medium);

  std::span<const FaceNode> nodes_of(const Face& face) const {
    return std::span(face_nodes).subspan(face.begin, face.end - face.begin);
  }
  /// The places in `face_nodes` that a node has. None if it is on no face.
  std::span<const std::size_t> places_of(Index node) const {
    return std::span(places_).subspan(starts_[node], starts_[node + 1] - starts_[node]);
  }

  /// Calls `visit` with batches of cells, at the points that `rule` gives on one of their faces, and with
  /// that facet and the face of each lane. It uses one thread.
  void visit_faces(const std::function<Rule(const mesh::CellType&, const mesh::Facet&)>& rule,
                   CellQuery query,
                   const std::function<void(const CellValues&, const mesh::Facet&,
                                            const std::array<Index, lane_count>&)>& visit) const;

  /// In the order of their cells.
  std::vector<Face> faces;
  std::vector<FaceNode> face_nodes;

 private:
  void list_places();
  void evaluate(const Medium& medium);

  const mesh::Solution& solution_;
  /// By the kind of cell.
  std::vector<std::vector<mesh::Facet>> facets_;
  std::vector<std::size_t> starts_;
  std::vector<std::size_t> places_;
};

/// The gradient in x of the reference coordinate along `facet.outward`, at a point of a batch. It is normal
/// to the face. Times the point's volume, it is as long as the point's area.
mesh::Vector3 outward_at(const CellValues& batch, const mesh::Facet& facet, int point, int lane, int axes);

}  // namespace superconv::recovery
