#include "read/table/table_reader.hpp"

#include "harness/support.hpp"

using namespace superconv;
using namespace superconv::testing;
using namespace std::string_literals;

namespace {

const TableRequest request{{{"x", "ξ"}, {"y", "η"}}, {{"degree"}, {"kind"}}, "kind"};

UserTable read(const std::string& bytes) { return parse_table(bytes, "it", request); }

/// Every form below holds the same two points.
void check_forms(const std::vector<std::string>& forms) {
  for (const std::string& form : forms) {
    std::string values;
    const std::string message = refusal([&] {
      for (const TableRow& row : read(form).rows) {
        for (const TypedNumber& number : row.numbers) values += to_string(number.value) + " ";
      }
    });
    CHECK_MESSAGE(values == "1/2 -1 -1/4 1/8 ", form, message);
  }
}

void check_unreadable(const std::string& bytes, const std::string& part) {
  const std::string message = refusal([&] { read(bytes); });
  CHECK_MESSAGE(has(message, part), bytes, ": ", message);
}

std::string utf16(const std::u16string& text, bool little_endian) {
  std::string bytes;
  for (const char16_t c : text) {
    bytes += static_cast<char>(little_endian ? c : c >> 8);
    bytes += static_cast<char>(little_endian ? c >> 8 : c);
  }
  return bytes;
}

}  // namespace

TEST_CASE("tables are read with any separator and decimal mark") {
  check_forms({"0.5,-1\n-0.25,0.125\n", "0.5, -1\n-0.25, 0.125", "0.5;-1\n-0.25;0.125\n",
               "0.5\t-1\n-0.25\t0.125\n", "   0.5   -1\n -0.25    0.125  \n", "0,5;-1\n-0,25;0,125\n",
               "0,5\t-1\n-0,25\t0,125\n", "0,5 -1\n-0,25 0,125\n", "\"0,5\",\"-1\"\n\"-0,25\",\"0,125\"\n",
               "sep=;\nx;y;;\n0,5;-1;;\n;;;\n-0,25;0,125;;\n",
               "| x | y |\n| ---: | ---: |\n| `0.5` | -1 |\n| -0.25 | 0.125 |\n"});
}

TEST_CASE("tables are read in any encoding and with any line end") {
  const std::u16string wide = u"ξ\tη\r\n0.5\t−1\r\n−0.25\t0.125\r\n";
  check_forms({"\xEF\xBB\xBFx,y\r\n0.5,-1\r\n-0.25,0.125\r\n", "0.5,-1\r-0.25,0.125\r",
               utf16(u"\uFEFF" + wide, true), utf16(u"\uFEFF" + wide, false),
               utf16(u"0.5,-1\n-0.25,0.125\n", true),
               "Points \xE0 v\xE9rifier\n0.5;\2261\n\2260.25;0.125\n\x1A"});
}

TEST_CASE("tables are read under titles and headers, with comments and row numbers") {
  check_forms({"Table 2: points for n = 3\n\nx,y\n0.5,-1\n# checked\n-0.25,0.125 # twice\nEnd of table\n",
               "Y,note,X\n-1,on the edge,0.5\n0.125,,-0.25\n", "# y x\n-1 0.5\n0.125 -0.25\n",
               "X-coordinate;Y [m]\n0.5;-1\n-0.25;0.125\n", "1 0.5 -1\n2 -0.25 0.125\n",
               "1. 0.5 -1\n2. -0.25 0.125\n", ",x,y\n0,0.5,-1\n1,-0.25,0.125\n",
               "x y\n1 0.5 -1\n2 -0.25 0.125\n", "#,x,y\n1,0.5,-1\n2,-0.25,0.125\n",
               "x,y\n0.5,-1\n\ny,x\n0.125,-0.25\n"});
  const UserTable table = read("My points\ndegree,x,y\n3,0.50,-1\n\n,1/3,0\nThe end\n");
  REQUIRE(table.rows.size() == 2);
  CHECK(table.rows[0].labels.at("degree") == "3");
  CHECK(table.rows[0].numbers[0].decimals == 2);
  CHECK(table.rows[1].line == 5);
  CHECK(table.notes == std::vector{"Skipped as text: lines 1, 6."s});
}

TEST_CASE("tables are read as pairs, LaTeX and JSON") {
  check_forms(
      {"(0.5, -1)\n(-0.25, 0.125)\n", "1 (0.5, -1),\n2 (-0.25, 0.125)\n", "(0,5; -1)\n(-0,25; 0,125)\n",
       "{0.5, -1},\n{-0.25, 0.125}\n",
       R"(\begin{tabular}{|r|r|} \hline $x$ & $y$ \\ \hline
                  $\frac{1}{2}$ & $-1$ \\ $-2.5\times 10^{-1}$ & $\phantom{-}0.125$ \\ \hline \end{tabular})",
       "[[0.5, -1], [-0.25, 0.125]]",
       R"({"version": 1.0, "rows": [{"x": "0.5", "y": -1, "box": {"x": [0, 1]}}, {"y": 0.125, "x": -0.25}]})"});
  CHECK(read("[[0.1234567890123456789012345, 0]]").rows[0].numbers[0].value ==
        parse_number("0.1234567890123456789012345")->value);
  const UserTable gaps = read("kind & x & y & degree \\\\\nnone & & & 1 \\\\\npoint & 0 & 1 & 2 \\\\\n");
  CHECK(gaps.rows.at(0).labels.at("degree") == "1");
}

TEST_CASE("tables are read with numbers in any spelling") {
  check_forms({".5 −1\n−.25 +.125\n", "5.0D-01 -1.0D+00\n-2.5d-1 1.25E-001\n", "1/2,-1\n-1/4,1/8\n",
               "0.5\u00A0–1\n–0.25\u20090.125\n", "０．５，－１\n－０．２５，０．１２５\n",
               "'0.5,- 1\n'-0.25,0.125\n", "0.5-000 -1\n-2.5-001 0.125\n"});
}

TEST_CASE("a table row that is damaged or ambiguous is refused by its line") {
  check_unreadable("0,5,-1,0\n-0,25,0,125\n", "line 1");
  check_unreadable("x,y\n0.5,-1\n-0,25,0,125\n", "separate the columns by semicolons");
  check_unreadable("0.5 -1 7\n0.2 0.1 9\n", "Add a header line");
  check_unreadable("x1,y1,x2,y2\n1,2,3,4\n", "several columns named x");
  check_unreadable("x,y,x,y\n1,2,3,4\n", "several columns named x");
  for (const char* row :
       {"0.5,", "0.5", "NaN,-1", "0.5,O.3", "0.5,1/0", "#DIV/0!,-1", "#N/A,0.5", "0,(1)", "0.5,1-"}) {
    check_unreadable("x,y\n0.1,0.2\n"s + row + "\n0.3,0.4\n", "line 3");
  }
  check_unreadable("x,y\n1,1e5000\n", "line 2: the number '1e5000' is too long");
  check_unreadable("", "no row of numbers");
  check_unreadable("x,y\n", "no row of numbers");
  check_unreadable("PK\3\4 a workbook", "Save the sheet as CSV");
  check_unreadable("0.5,1\n0.5\0,1\n"s, "binary");
  check_unreadable(R"([{"x": 1, "y": 2},])", "not valid JSON");
  check_unreadable(R"({"version": 2, "rows": []})", "Upgrade superconv");
}

TEST_CASE("a table past the limit of rows is refused in every form") {
  TableRequest few = request;
  few.most_rows = 10;
  const auto message = [&](const std::string& start, const std::string& row, const std::string& end) {
    std::string text = start;
    for (int k = 0; k < 2000; ++k) text += row;
    return refusal([&] { parse_table(text + end, "it", few); });
  };
  CHECK(has(message("", "1,2\r", ""), "limit of 10 rows"));
  CHECK(has(message("[", "[1,2],", "[1,2]]"), "limit of 10 rows"));
}

TEST_CASE("tables are read as matrices pasted from a program or its prompt") {
  check_forms({"array([[ 0.5  , -1.   ],\n       [-0.25 ,  0.125]])\n",
               "[[ 0.5   -1.   ]\n [-0.25   0.125]]\n",
               "points = np.array([[0.5, -1], [-0.25, 0.125]], dtype=np.float64)\n",
               "[(np.float64(0.5), np.float64(-1.0)), (np.float64(-0.25), np.float64(0.125))]\n",
               "P = [0.5 -1; -0.25 0.125];\n", "P = [0.5, ...\n -1;  % an edge\n -0.25, 0.125];\n",
               "P =\n\n    0.5000   -1.0000\n   -0.2500    0.1250\n",
               "2×2 Matrix{Float64}:\n  0.5   -1.0\n -0.25   0.125\n",
               "2-element Vector{Tuple{Float64, Float64}}:\n (0.5, -1.0)\n (-0.25, 0.125)\n",
               "p = reshape([0.5d0, -1d0, &\n  -0.25d0, 0.125d0], [2, 2])\n",
               "real(dp) :: p(2,2) = reshape((/ 0.5_dp, -1.0_dp, -0.25_dp, 0.125_dp /), (/2, 2/))\n",
               "      DATA P / 0.5D0, -1.0D0,\n     &  -0.25D0, 0.125D0 /\n",
               "const double p[2][2] = {\n  {0.5, -1},  // an edge\n  {-0.25, 0.125},\n};\n",
               "{{1/2, -1}, {-2.5*^-1, 0.125}}\n"});
  // Fortran fills by columns, so these are three values of x and then three of y.
  const UserTable columns = read("p = reshape([1., 2., 3., 4., 5., 6.], [3, 2])\n");
  REQUIRE(columns.rows.size() == 3);
  CHECK(columns.rows[1].numbers[0].value == 2);
  CHECK(columns.rows[1].numbers[1].value == 5);
  check_unreadable("array([[0.5, pi],\n [0.1, 0.2]])\n", "line 1");
  for (const std::string cut : {"array([[0.5, 1],\n ...,\n [0.1, 0.2]])\n", "0.5 1\n ⋮\n 0.1 0.2\n",
                                "id  x    y\n0  0.5  1.0\n..  ...  ...\n70  0.1  0.2\n"}) {
    CHECK_MESSAGE(has(read(cut).notes.at(1), "leaves rows out"), cut);
  }
}

TEST_CASE("the common factor that MATLAB prints above a matrix is applied") {
  check_forms({"P =\n\n   1.0e-03 *\n\n  500.0 -1000.0\n -250.0 125.0\n"});
}

TEST_CASE("tables are read from JSON by columns") {
  check_forms({R"({"y": [-1, 0.125], "x": [0.5, -0.25]})",
               R"({"columns": ["y", "x"], "index": [0, 1], "data": [[-1, 0.5], [0.125, -0.25]]})"});
  check_unreadable(R"({"y": [-1, 0.125], "x": [0.5]})", "differ in length");
}

TEST_CASE("a Tecplot file is read in either packing, and refused where it is cut short") {
  const std::string head = "VARIABLES = \"Y\", \"X\"\nZONE I=2, ";
  check_forms({head + "F=POINT\n-1 0.5\n0.125 -0.25\n", head + "DATAPACKING=BLOCK\n-1 0.125 0.5\n-0.25\n",
               "variables=x,y\nzone\n0.5 -1\nzone t=\"more\"\n-0.25 0.125\n"});
  check_unreadable(head + "F=BLOCK\n-1 0.125 0.5\n", "values missing");
  check_unreadable(head + "J=2000000000, F=BLOCK\n1\n", "more nodes than the limit");
  check_unreadable(head + "VARSHARELIST=([1]=1)\n1 2\n", "shares or omits");
}
