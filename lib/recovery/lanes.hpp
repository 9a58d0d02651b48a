#pragma once

/// Four patches or cells are computed at once, one in each lane of a vector. A lane's result does not depend
/// on the other lanes.

namespace superconv::recovery {

constexpr int lane_count = 4;

/// The wrapper fixes the alignment, which for a bare vector depends on the compiler's flags.
struct alignas(32) Lanes {
  using Vector = double __attribute__((vector_size(8 * lane_count)));

  static Lanes all(double x) { return {Vector{x, x, x, x}}; }
  double operator[](int lane) const { return v[lane]; }
  void set(int lane, double x) { v[lane] = x; }
  void operator+=(const Lanes& other) { v += other.v; }
  void operator-=(const Lanes& other) { v -= other.v; }

  Vector v;
};

inline Lanes operator+(const Lanes& a, const Lanes& b) { return {a.v + b.v}; }
inline Lanes operator-(const Lanes& a, const Lanes& b) { return {a.v - b.v}; }
inline Lanes operator*(const Lanes& a, const Lanes& b) { return {a.v * b.v}; }
inline Lanes operator*(double a, const Lanes& b) { return {a * b.v}; }
inline Lanes operator/(const Lanes& a, const Lanes& b) { return {a.v / b.v}; }

/// In each lane, a > b ? yes : no.
inline Lanes if_greater(const Lanes& a, const Lanes& b, const Lanes& yes, const Lanes& no) {
  return {a.v > b.v ? yes.v : no.v};
}

inline Lanes magnitude(const Lanes& a) { return if_greater(a, Lanes{}, a, -1.0 * a); }

/// rows[lane][k] in each lane.
inline Lanes gathered(const double* const (&rows)[lane_count], int k) {
  return {Lanes::Vector{rows[0][k], rows[1][k], rows[2][k], rows[3][k]}};
}

/// Whether the processor has AVX2 and FMA, and SUPERCONV_PORTABLE is not set.
bool use_wide_vectors();

#ifdef __x86_64__
template <class Kernel>
[[gnu::target("avx2,fma"), gnu::flatten]] void run_with_wide_vectors(const Kernel& kernel) {
  kernel();
}
#endif

/// Runs `kernel` with the best instructions that this processor has. All that it calls is compiled twice.
template <class Kernel>
void run_vectorised(const Kernel& kernel) {
#ifdef __x86_64__
  if (use_wide_vectors()) return run_with_wide_vectors(kernel);
#endif
  kernel();
}

}  // namespace superconv::recovery
