#include "fem/real.hpp"

#include <boost/multiprecision/mpfr.hpp>
#include <new>
#include <utility>
#include <variant>

#include "exact/ball.hpp"

namespace superconv {
namespace {

namespace mp = boost::multiprecision;

/// Quadruple precision keeps its digits in place, which spares an allocation in every operation.
using Quad = mp::number<mp::mpfr_float_backend<quad_digits, mp::allocate_stack>, mp::et_off>;
using Long = mp::number<mp::mpfr_float_backend<0>, mp::et_off>;

int current_digits = quad_digits;

}  // namespace

struct Wide::Number {
  Number() {
    if (current_digits != quad_digits) value.emplace<Long>();
  }

  static Number& of(Wide& a) { return *std::launder(reinterpret_cast<Number*>(a.storage_)); }
  static const Number& of(const Wide& a) {
    return *std::launder(reinterpret_cast<const Number*>(a.storage_));
  }

  std::variant<Quad, Long> value;
};

static_assert(sizeof(Wide::Number) <= sizeof(Wide));
static_assert(alignof(Wide) % alignof(Wide::Number) == 0);

namespace {

mpfr_ptr handle(Wide& a) {
  return std::visit([](auto& number) -> mpfr_ptr { return number.backend().data(); },
                    Wide::Number::of(a).value);
}

mpfr_srcptr handle(const Wide& a) {
  return std::visit([](const auto& number) -> mpfr_srcptr { return number.backend().data(); },
                    Wide::Number::of(a).value);
}

/// Both of Boost's types keep an MPFR number, so one call serves either.
template <class Operation, class... Operands>
Wide result_of(Operation operation, const Operands&... operands) {
  Wide result;
  operation(handle(result), handle(operands)..., MPFR_RNDN);
  return result;
}

template <class Operation>
Wide& update(Operation operation, Wide& a, const Wide& b) {
  operation(handle(a), handle(a), handle(b), MPFR_RNDN);
  return a;
}

}  // namespace

Wide::Wide(int value) {
  new (storage_) Number;
  if (value != 0) mpfr_set_si(handle(*this), value, MPFR_RNDN);
}
Wide::Wide(double value) : Wide() { mpfr_set_d(handle(*this), value, MPFR_RNDN); }
Wide::Wide(const Rational& value) : Wide() {
  Ball(value, WidePrecision::bits() + 16).copy_centre_to(handle(*this));
}
Wide::Wide(const Wide& other) : Wide() { *this = other; }
Wide::Wide(Wide&& other) noexcept : Wide() { *this = other; }
Wide& Wide::operator=(const Wide& other) {
  mpfr_set(handle(*this), handle(other), MPFR_RNDN);
  return *this;
}
Wide& Wide::operator=(Wide&& other) noexcept { return *this = other; }
Wide::~Wide() { Number::of(*this).~Number(); }

Wide& Wide::operator+=(const Wide& b) { return update(mpfr_add, *this, b); }
Wide& Wide::operator-=(const Wide& b) { return update(mpfr_sub, *this, b); }
Wide& Wide::operator*=(const Wide& b) { return update(mpfr_mul, *this, b); }
Wide& Wide::operator/=(const Wide& b) { return update(mpfr_div, *this, b); }

Wide operator+(const Wide& a, const Wide& b) { return result_of(mpfr_add, a, b); }
Wide operator-(const Wide& a, const Wide& b) { return result_of(mpfr_sub, a, b); }
Wide operator*(const Wide& a, const Wide& b) { return result_of(mpfr_mul, a, b); }
Wide operator/(const Wide& a, const Wide& b) { return result_of(mpfr_div, a, b); }
Wide operator-(const Wide& a) { return result_of(mpfr_neg, a); }

std::partial_ordering operator<=>(const Wide& a, const Wide& b) {
  if (mpfr_unordered_p(handle(a), handle(b)) != 0) return std::partial_ordering::unordered;
  return mpfr_cmp(handle(a), handle(b)) <=> 0;
}
bool operator==(const Wide& a, const Wide& b) { return mpfr_equal_p(handle(a), handle(b)) != 0; }

Wide abs(const Wide& a) { return result_of(mpfr_abs, a); }
Wide acos(const Wide& a) { return result_of(mpfr_acos, a); }
Wide asin(const Wide& a) { return result_of(mpfr_asin, a); }
Wide atan(const Wide& a) { return result_of(mpfr_atan, a); }
Wide atan2(const Wide& a, const Wide& b) { return result_of(mpfr_atan2, a, b); }
Wide cos(const Wide& a) { return result_of(mpfr_cos, a); }
Wide cosh(const Wide& a) { return result_of(mpfr_cosh, a); }
Wide exp(const Wide& a) { return result_of(mpfr_exp, a); }
Wide log(const Wide& a) { return result_of(mpfr_log, a); }
Wide pow(const Wide& a, const Wide& b) { return result_of(mpfr_pow, a, b); }
Wide sin(const Wide& a) { return result_of(mpfr_sin, a); }
Wide sinh(const Wide& a) { return result_of(mpfr_sinh, a); }
Wide sqrt(const Wide& a) { return result_of(mpfr_sqrt, a); }
Wide tan(const Wide& a) { return result_of(mpfr_tan, a); }
Wide tanh(const Wide& a) { return result_of(mpfr_tanh, a); }
bool isfinite(const Wide& a) { return mpfr_number_p(handle(a)) != 0; }

void accumulate(Wide& sum, const Wide& a, const Wide& b) {
  mpfr_fma(handle(sum), handle(a), handle(b), handle(sum), MPFR_RNDN);
}

double approximate(const Wide& a) { return mpfr_get_d(handle(a), MPFR_RNDN); }

Rational exact_value(const Wide& a) { return Ball(handle(a), WidePrecision::bits()).centre(); }

template <class Real>
Real rounded_quotient(const Integer& numerator, const Integer& denominator) {
  arf_t quotient;
  arf_init(quotient);
  arf_fmpz_div_fmpz(quotient, numerator.get(), denominator.get(), precision_bits<Real>(), ARF_RND_NEAR);
  Real result = 0;
  if constexpr (std::is_same_v<Real, double>)
    result = arf_get_d(quotient, ARF_RND_NEAR);
  else
    arf_get_mpfr(handle(result), quotient, MPFR_RNDN);
  arf_clear(quotient);
  return result;
}

template double rounded_quotient(const Integer&, const Integer&);
template Wide rounded_quotient(const Integer&, const Integer&);

WidePrecision::WidePrecision(int digits) : outer_digits_(std::exchange(current_digits, digits)) {
  Long::default_precision(digits);
}

WidePrecision::~WidePrecision() { Long::default_precision(current_digits = outer_digits_); }

int WidePrecision::bits() {
  const Wide zero;
  return static_cast<int>(mpfr_get_prec(handle(zero)));
}

}  // namespace superconv
