#pragma once

/// Periodic meshes as users have them: turned, renumbered and rounded.

#include "cell/cell.hpp"
#include "harness/random.hpp"
#include "recovery/block_mesh.hpp"
#include "superconv/locate.hpp"

namespace superconv::testing {

/// Copies of a cell, with Lagrange cells of a degree. With `random`, they come in any order, and start at any
/// corner.
BlockMesh tiled(const PeriodicCell& cell, std::array<int, 3> counts, int degree = 1,
                Random* random = nullptr);

/// Unit squares in rows from the top, each cut by a diagonal `/` or `\`.
PeriodicCell diagonals(const std::vector<std::string>& rows);

/// Any turn, stretch, shear and shift. A plane mesh stays in z = 0.
void scramble(BlockMesh& block, int dimension, Random& random);

void turn(BlockMesh& block, double angle);
void round_to_single(BlockMesh& block);
void round_to_digits(BlockMesh& block, int digits);
/// Copies of a point move together.
void shake(BlockMesh& block, int dimension, double amplitude, Random& random);

/// Such as `regular 18, own 36`.
std::string zones_text(const BlockMesh& block);

bool has_note(const LocatedPoints& located, const std::string& part);

}  // namespace superconv::testing
