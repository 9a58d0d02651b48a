#include "fem/factorisation.hpp"

#include <Eigen/CholmodSupport>
#include <Eigen/LU>
#include <Eigen/UmfPackSupport>
#include <optional>

#include "superconv/error.hpp"

namespace superconv::fem {
namespace {

using Dense = Eigen::MatrixXd;
using Sparse = Eigen::SparseMatrix<double, Eigen::ColMajor, SuiteSparse_long>;
using Triplets = std::vector<Eigen::Triplet<double>>;

/// K = Bᵀ D B, where B holds the derivatives and values of the modes at every point.
class ElementMatrices {
 public:
  explicit ElementMatrices(const ShapeTable<double>& shapes)
      : modes_(shapes.front().size(), 3 * shapes.size()), weighted_(modes_.rows(), modes_.cols()) {
    const Eigen::Index count = modes_.cols() / 3;
    for (int p = 0; p < count; ++p) {
      for (int k = 0; k < modes_.rows(); ++k) {
        modes_(k, p) = shapes[p][k].dx;
        modes_(k, count + p) = shapes[p][k].dy;
        modes_(k, 2 * count + p) = shapes[p][k].value;
      }
    }
  }

  /// Rows belong to test functions.
  Dense operator()(const std::vector<PointForm<double>>& forms) {
    const Eigen::Index count = modes_.cols() / 3;
    for (int p = 0; p < count; ++p) {
      const PointForm<double>& form = forms[p];
      for (int k = 0; k < modes_.rows(); ++k) {
        const double ds = modes_(k, p);
        const double dt = modes_(k, count + p);
        weighted_(k, p) = form.ss * ds + form.st * dt;
        weighted_(k, count + p) = form.st * ds + form.tt * dt;
        weighted_(k, 2 * count + p) = form.s * ds + form.t * dt + form.mass * modes_(k, 2 * count + p);
      }
    }
    return modes_ * weighted_.transpose();
  }

 private:
  Dense modes_;
  Dense weighted_;
};

/// With b for shared and i for interior modes, turns K into
///   K_bb − K_bi K_ii⁻¹ K_ib   −K_bi K_ii⁻¹
///   −K_ii⁻¹ K_ib               K_ii⁻¹
void condense(Dense& matrix, int shared) {
  const Eigen::Index inner = matrix.rows() - shared;
  if (inner == 0) return;
  const Dense inverse = Dense(matrix.bottomRightCorner(inner, inner)).partialPivLu().inverse();
  const Dense upper = matrix.topRightCorner(shared, inner);
  const Dense lower = matrix.bottomLeftCorner(inner, shared);
  const Dense restriction = upper * inverse;
  matrix.topLeftCorner(shared, shared) -= Dense(restriction * lower);
  matrix.topRightCorner(shared, inner) = -restriction;
  matrix.bottomLeftCorner(inner, shared) = -Dense(inverse * lower);
  matrix.bottomRightCorner(inner, inner) = inverse;
}

}  // namespace

struct Factorisation::Factors {
  /// The row of each shared unknown, or −1 on the boundary.
  std::vector<int> rows;
  int size = 0;
  /// The condensed matrix of each kind in turn, by columns.
  std::vector<double> blocks;
  /// UMFPACK keeps a reference to it.
  Sparse matrix;
  std::optional<Eigen::CholmodSupernodalLLT<Sparse>> cholesky;
  std::optional<Eigen::UmfPackLU<Sparse>> lu;

  const double* block(int kind, int local_size) const {
    return &blocks[static_cast<std::size_t>(kind) * local_size * local_size];
  }

  void assemble(const Numbering& numbering, const std::vector<int>& kinds, bool lower_half) {
    Triplets entries;
    const int local_size = numbering.local_size();
    for (int e = 0; e < numbering.element_count(); ++e) {
      const double* local = block(kinds[e], local_size);
      for (int j = 0; j < numbering.local_shared(); ++j) {
        const int column = rows[numbering.unknown(e, j)];
        for (int i = 0; column >= 0 && i < numbering.local_shared(); ++i) {
          const int row = rows[numbering.unknown(e, i)];
          const double value = local[j * local_size + i];
          if (row < (lower_half ? column : 0) || value == 0) continue;
          entries.emplace_back(row, column,
                               numbering.negated(e, i) == numbering.negated(e, j) ? value : -value);
        }
      }
    }
    matrix.resize(size, size);
    matrix.setFromTriplets(entries.begin(), entries.end());
  }

  bool factor_by_cholesky() {
    cholmod_common& settings = cholesky.emplace().cholmod();
    settings.print = 0;
    // On plane meshes METIS takes longer to order than its smaller factor saves.
    settings.nmethods = 1;
    settings.method[0].ordering = CHOLMOD_AMD;
    cholesky->analyzePattern(matrix);
    if (settings.status >= CHOLMOD_OK) cholesky->factorize(matrix);
    if (settings.status < CHOLMOD_OK) throw std::bad_alloc();
    if (cholesky->info() != Eigen::Success) cholesky.reset();
    Sparse().swap(matrix);
    return cholesky.has_value();
  }

  void factor_by_lu() {
    lu.emplace().umfpackControl()(UMFPACK_IRSTEP) = 0;  // the caller refines
    lu->compute(matrix);
    if (lu->info() == Eigen::Success) return;
    throw Unfinished(
        "the stiffness matrix is singular, or too large for memory. Try fewer cells, or an a0 that is not "
        "negative.");
  }
};

Factorisation::Factorisation(const Numbering& numbering, const std::vector<int>& kinds,
                             const ShapeTable<double>& shapes,
                             const std::function<std::vector<PointForm<double>>(int)>& forms, bool symmetric)
    : numbering_(numbering), kinds_(kinds), factors_(std::make_unique<Factors>()) {
  Factors& factors = *factors_;
  for (int k = 0; k < numbering.shared_count(); ++k) {
    factors.rows.push_back(numbering.fixed(k) ? -1 : factors.size++);
  }
  ElementMatrices element_matrix(shapes);
  for (int e = 0, known = 0; e < numbering.element_count(); ++e) {
    if (kinds[e] < known) continue;
    Dense local = element_matrix(forms(e));
    condense(local, numbering.local_shared());
    factors.blocks.insert(factors.blocks.end(), local.data(), local.data() + local.size());
    ++known;
  }
  if (factors.size == 0) return;
  factors.assemble(numbering, kinds, symmetric);
  if (symmetric && factors.factor_by_cholesky()) return;
  if (symmetric) factors.assemble(numbering, kinds, false);
  factors.factor_by_lu();
}

Factorisation::~Factorisation() = default;

std::vector<double> Factorisation::solve(std::vector<double> load) const {
  const Factors& factors = *factors_;
  const int size = numbering_.local_size();
  const int shared = numbering_.local_shared();
  std::vector<double> local;
  std::vector<double> image;
  // Adds rows [first, last) of each condensed matrix, times its columns from `column` on, to the vector.
  const auto sweep = [&](int first, int last, int column) {
    for (int e = 0; size > shared && e < numbering_.element_count(); ++e) {
      const double* block = factors.block(kinds_[e], size);
      numbering_.gather(e, load, local);
      image.assign(size, 0);
      for (int j = column; j < size; ++j) {
        for (int i = first; i < last; ++i) image[i] += block[j * size + i] * local[j];
      }
      for (int i = std::max(first, shared); i < last; ++i) load[numbering_.unknown(e, i)] = 0;
      numbering_.scatter(e, image, load);
    }
  };

  sweep(0, shared, shared);
  Eigen::VectorXd right(factors.size);
  for (int k = 0; k < factors.rows.size(); ++k) {
    if (factors.rows[k] >= 0) right[factors.rows[k]] = load[k];
  }
  Eigen::VectorXd solution;
  if (factors.cholesky) solution = factors.cholesky->solve(right);
  if (factors.lu) solution = factors.lu->solve(right);
  if (factors.cholesky && factors.cholesky->info() != Eigen::Success) throw std::bad_alloc();
  for (int k = 0; k < factors.rows.size(); ++k) load[k] = factors.rows[k] < 0 ? 0 : solution[factors.rows[k]];
  sweep(shared, size, 0);
  return load;
}

}  // namespace superconv::fem
