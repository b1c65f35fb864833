#pragma once

#include <complex>
#include <vector>

namespace umsrd {

/// Of a square matrix that is given row by row, in no order. Throws InputError if they are not
/// found.
std::vector<std::complex<double>> eigenvalues_of(const std::vector<double>& entries, int size);

}  // namespace umsrd
