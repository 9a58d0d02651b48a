#pragma once

/// The nodes and elements of a Gmsh file under the tags that it gives them, and the views on them.

#include <map>
#include <span>

#include "mesh/gmsh_types.hpp"
#include "read/mesh/scanner.hpp"

namespace superconv::mesh_files {

/// Tags are mostly 1, 2, 3 and so on, but may be anything.
class TagPlaces {
 public:
  static constexpr mesh::Index absent = -1;

  mesh::Index find(std::int64_t tag) const {
    if (static_cast<std::size_t>(tag) < dense_.size() && dense_[tag] != absent) return dense_[tag];
    const auto found = sparse_.find(tag);
    return found == sparse_.end() ? absent : found->second;
  }

  void set(std::int64_t tag, mesh::Index place);

 private:
  std::size_t count_ = 0;
  std::vector<mesh::Index> dense_;
  std::map<std::int64_t, mesh::Index> sparse_;
};

struct GmshMesh {
  std::span<mesh::Index> nodes_of(mesh::Index cell) {
    return {data.connectivity.data() + data.offsets[cell], data.connectivity.data() + data.offsets[cell + 1]};
  }

  mesh::MeshData data;
  TagPlaces nodes, elements;
  /// Whether one tag was given to different elements.
  bool elements_ambiguous = false;
  /// For each cell. They point into `known_types`.
  std::vector<const mesh::GmshType*> types;
  std::map<int, mesh::GmshType> known_types;
};

enum class ViewKind { nodes, elements, element_nodes };

/// Collects the latest time step of each view.
class GmshViews {
 public:
  GmshViews(GmshMesh& mesh, Allowance& allowance) : mesh_(mesh), allowance_(allowance) {}

  /// These read a section from after its first line to before its last.
  void read(Scanner& in, ViewKind kind);
  void read_scheme(Scanner& in);

  /// Makes them arrays of the mesh. A node at which the elements disagree is copied.
  void finish();

 private:
  struct View {
    ViewKind kind;
    std::int64_t step;
    /// By node, by element or by place in the connectivity. NaN stands where the file has nothing.
    mesh::DataArray array;
    /// Why it is left out, if it is.
    std::string fault;
  };
  /// The basis functions are `coefficients` times the monomials of `exponents`.
  struct Basis {
    std::vector<std::vector<double>> coefficients, exponents;
    bool is_nodal(const mesh::GmshType& type) const;
  };

  std::size_t length(ViewKind kind) const;
  void pad(View& view);
  View* view_for(const std::string& name, ViewKind kind, std::int64_t step, int components, bool partial);
  void read_element_nodes(Scanner& in, mesh::Index cell, const std::string& scheme, View& view);
  void move_to_points(const std::vector<mesh::DataArray*>& arrays);

  GmshMesh& mesh_;
  Allowance& allowance_;
  std::vector<View> views_;
  /// By the name of the scheme and Gmsh's number for the shape.
  std::map<std::pair<std::string, int>, Basis> bases_;
  /// The types already met in the section being read.
  std::vector<const mesh::GmshType*> checked_;
};

/// The rest of the line, or the next that is not blank, without its quotes.
std::string gmsh_string(Scanner& in);

/// A tag that a binary file holds as `int`.
inline std::int64_t gmsh_integer(Scanner& in) { return in.binary ? in.value<std::int32_t>() : in.integer(); }

}  // namespace superconv::mesh_files
