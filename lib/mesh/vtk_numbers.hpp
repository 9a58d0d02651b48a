#pragma once

/// The numbers of the cell types, named as in vtkCellType.h.

#include <cstdint>

namespace superconv::vtk {

constexpr std::uint8_t empty_cell = 0, vertex = 1, poly_vertex = 2, line = 3, poly_line = 4, triangle = 5,
                       triangle_strip = 6, polygon = 7, pixel = 8, quad = 9, tetra = 10, voxel = 11,
                       hexahedron = 12, wedge = 13, pyramid = 14, quadratic_edge = 21,
                       quadratic_triangle = 22, quadratic_quad = 23, quadratic_tetra = 24,
                       quadratic_hexahedron = 25, quadratic_wedge = 26, quadratic_pyramid = 27,
                       biquadratic_quad = 28, triquadratic_hexahedron = 29, quadratic_linear_quad = 30,
                       biquadratic_quadratic_wedge = 32, biquadratic_triangle = 34, cubic_line = 35,
                       quadratic_polygon = 36, lagrange_curve = 68, lagrange_triangle = 69,
                       lagrange_quadrilateral = 70, lagrange_tetrahedron = 71, lagrange_hexahedron = 72,
                       lagrange_wedge = 73, lagrange_pyramid = 74, bezier_curve = 75, bezier_triangle = 76,
                       bezier_quadrilateral = 77;

}  // namespace superconv::vtk
