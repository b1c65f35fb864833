// The only file that sees Eigen, which is slow to compile.
#include "studies/matrix/eigenvalues.hpp"

#include "umsrd/error.hpp"

#ifdef UMSRD_HAS_EIGEN
#define EIGEN_DONT_VECTORIZE  // The same sums on every processor.
#define EIGEN_MPL2_ONLY
#define EIGEN_NO_DEBUG
#define EIGEN_NO_IO
#include <Eigen/Eigenvalues>
#endif

namespace umsrd {

#ifdef UMSRD_HAS_EIGEN

// EigenSolver takes the same two steps, but brings in the code for eigenvectors too.
std::vector<std::complex<double>> eigenvalues_of(const std::vector<double>& entries, int size) {
  using Matrix = Eigen::MatrixXd;
  // This is the transpose, which has the same eigenvalues. Scaling keeps squares from overflowing.
  Matrix matrix = Eigen::Map<const Matrix>(entries.data(), size, size);
  double scale = 1;
  for (const double entry : entries) scale = std::max(scale, std::abs(entry));
  matrix /= scale;
  matrix = Eigen::HessenbergDecomposition<Matrix>(matrix).packedMatrix();
  for (int column = 0; column < size; ++column) {
    for (int row = column + 2; row < size; ++row) matrix(row, column) = 0;
  }
  Eigen::RealSchur<Matrix> schur;
  schur.computeFromHessenberg(matrix, matrix, /*computeU=*/false);
  if (schur.info() != Eigen::Success)
    throw InputError("matrix", "its eigenvalues did not converge; change the CFL number a little");

  // The Schur form has a 2 × 2 block on its diagonal for each complex pair.
  const Matrix& form = schur.matrixT();
  std::vector<std::complex<double>> found;
  for (int k = 0; k < size; ++k) {
    if (k + 1 == size || form(k + 1, k) == 0) {
      found.emplace_back(scale * form(k, k));
      continue;
    }
    const double half_gap = 0.5 * (form(k, k) - form(k + 1, k + 1));
    const double real = scale * (form(k, k) - half_gap);
    const double imaginary =
        scale * std::sqrt(std::abs(half_gap * half_gap + form(k + 1, k) * form(k, k + 1)));
    found.emplace_back(real, imaginary);
    found.emplace_back(real, -imaginary);
    ++k;
  }
  return found;
}

#else

std::vector<std::complex<double>> eigenvalues_of(const std::vector<double>&, int) {
  throw InputError("matrix", "needs Eigen 3.4; install it, and build umsrd again");
}

#endif

}  // namespace umsrd
