#include "harness/support.hpp"
#include "symbolic/evaluator.hpp"
#include "symbolic/polynomial_text.hpp"

namespace superconv::testing {
namespace {

TEST_CASE("other languages' spellings give the expression of our own") {
  for (const auto& [theirs, ours] : std::vector<std::pair<const char*, const char*>>{
           {"np.sin(np.pi*x)*numpy.exp(y)", "sin(pi*x)*exp(y)"},
           {"np.arctan2(y,x)+np.arctan(x)-math.e**x", "atan2(y,x)+atan(x)-e^x"},
           {"np.power(x,3)+np.hypot(x,y)+np.log10(x)", "x^3+sqrt(x^2+y^2)+log(x)/log(10)"},
           {"sp.Rational(1,3)*Abs(x)", "abs(x)/3"},
           {"x.^2.*y", "x^2*y"},
           {"2.5.*x./y+2.^x+1./y;", "5/2*x/y+2^x+1/y"},
           {"Sin[Pi*x]", "sin(pi*x)"},
           {"2Sin[Pi x] E^(x y) - 1.5*^-3 Sqrt[y]", "2*sin(pi*x)*exp(1)^(x*y)-0.0015*sqrt(y)"},
           {"ArcTan[x,y]+Log[2,x]+Power[x,2]", "atan2(y,x)+log(x)/log(2)+x^2"},
           {"2.d0*DSIN(x)**2+1D-1+0.5_dp*y+2.**x", "2*sin(x)^2+0.1+y/2+2^x"},
           {"4.d0*datan(1.d0)+atan(y,x)", "pi+atan2(y,x)"},
           {"pow(x[0],4)*std::sin(M_PI*x[1])+x[2]", "x^4*sin(pi*y)+z"},
           {"DOLFIN_PI*fabs(x)+M_PI_2+1.5f", "pi*abs(x)+pi/2+1.5"},
           {"-pow(-x+1,2)", "-(1-x)^2"},
           {"π·x²−y³×2", "pi*x^2-2*y^3"}}) {
    const std::string typed = theirs;
    CHECK_MESSAGE((Formula::parse("it", typed, 3) - Formula::parse("it", ours, 3)).is_zero(), typed);
  }
  CHECK(run("zeros 'pow(x[0],2)-0.25d0' 'y.^3-x./4'").out == run("zeros 'x^2-1/4' 'y^3-x/4'").out);
  CHECK(parse_square_root("it", "np.sqrt(3)/2") == ratio(3, 4));
  CHECK(parse_polynomial("it", "abs(x)^2*abs(-2)") == parse_polynomial("it", "2*x^2"));
}

TEST_CASE("other spellings keep the limits, and what could be misread is refused") {
  std::string nested;
  for (int k = 0; k < 300; ++k) nested += "Sin[";
  for (const auto& [text, part] :
       std::vector<std::pair<std::string, const char*>>{{"pow(x,1e9)", "exponent is past the limit"},
                                                        {"Power[9,Power[9,9]]", "exponent is past the limit"},
                                                        {"1d1001", "too long"},
                                                        {nested, "nest deeper"},
                                                        {"x[2]", "no such coordinate"},
                                                        {"x(1)", "operator is missing"},
                                                        {"x^2-1 y-x", "operator is missing"},
                                                        {"x.^2.^3", "Add brackets"},
                                                        {"pow(x)", "Write pow(a,b)"},
                                                        {"log(x,2)", "Write log(x)"},
                                                        {"Sin[x", "missing ']'"},
                                                        {"π*np.sine(x)", "character 6, 'sine' is unknown"}}) {
    const std::string message = refusal([&, &text = text] { Formula::parse("it", text); });
    CHECK_MESSAGE(has(message, part), message);
  }
}

}  // namespace
}  // namespace superconv::testing
