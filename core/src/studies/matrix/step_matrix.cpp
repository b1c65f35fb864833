// The matrix of a step, a column at a time from the step itself.
#include <algorithm>
#include <cmath>
#include <limits>

#include "problem/riemann_problem.hpp"
#include "problem/text.hpp"
#include "stepping/stepper.hpp"
#include "studies/matrix/eigenvalues.hpp"
#include "umsrd/matrix.hpp"

namespace umsrd {
namespace {

void require_linear(const Problem& problem, std::optional<double> s) {
  if (problem.equation.type != "advection")
    throw InputError("equation.type", "a matrix needs a linear equation, which is advection");
  if (problem.scheme.order == 2 && problem.scheme.limiter != Limiter::None)
    throw InputError("scheme.limiter", "a limiter is not linear; use none, or order 1");
  if (std::any_of(problem.solids.begin(), problem.solids.end(), is_mobile))
    throw InputError("solids", "a matrix needs a mesh that stays as it is, with no motion");
  if (!s) return;
  if (!(*s >= 0 && *s <= 1)) throw InputError("s", "must be from 0 to 1");
  const Stabilizer stabilizer = problem.scheme.redistribution.stabilizer;
  if (stabilizer != Stabilizer::UmSrd && stabilizer != Stabilizer::UmSrdSplit)
    throw InputError("s", "needs a stabilizer with a shut-off: um-srd or um-srd-split");
}

/// The same problem with nothing that would shorten a step or add to it.
Problem endless(Problem problem) {
  problem.inputs.clear();
  problem.end_time.reset();
  problem.steady_tolerance.reset();
  problem.force_tolerance.reset();
  problem.steps = 2;
  return problem;
}

std::shared_ptr<Discretization> space_for_matrix(const Problem& problem,
                                                 std::unique_ptr<Solver>& solver) {
  std::unique_ptr<const Mesh> mesh = make_mesh(problem);
  if (const int size = Numbering(*mesh).count(); size > max_matrix_size) {
    throw InputError("grid.cells", "gives " + std::to_string(size) +
                                       " control volumes, but the limit for a matrix is " +
                                       std::to_string(max_matrix_size));
  }
  solver = make_solver(problem, *mesh, {});
  return std::make_shared<Discretization>(problem, *solver, std::move(mesh));
}

/// Takes the first step again and again, from any state, with s frozen.
class FrozenStep {
 public:
  FrozenStep(const Problem& problem, std::optional<double> s)
      : problem_(endless(with_riemann_data(problem))),
        stepper_(problem_, space_for_matrix(problem_, solver_), nullptr),
        start_(stepper_.now()) {
    // No growth is too much, since that is what the matrix is to show.
    start_.rates.all_data.magnitude = std::numeric_limits<double>::max();
    take();
    for (const Activity& activity : stepper_.activity()) s_.push_back(s.value_or(activity.s));
    stepper_.space()->redistributor.replace_shutoff(
        [this](std::size_t j, const Activity&) { return s_[j]; });
    start_.steps = 1;  // Pre-merging that comes only once is no part of a step.
  }

  [[nodiscard]] int size() const { return stepper_.space()->numbering().count(); }
  [[nodiscard]] const std::vector<double>& s() const { return s_; }
  [[nodiscard]] double length() const { return stepper_.now().step_length; }

  std::vector<double> from(const std::vector<double>& state) {
    const Numbering& numbering = stepper_.space()->numbering();
    for (int i = 0; i < size(); ++i) start_.state[0][numbering.ids()[i]] = state[i];
    take();
    return numbering.compact(stepper_.now().state[0]);
  }

 private:
  void take() {
    stepper_.return_to(start_, stepper_.space());
    stepper_.step();
    if (stepper_.now().divergence) throw InputError("matrix", "its entries overflow");
  }

  Problem problem_;
  std::unique_ptr<Solver> solver_;
  Stepper stepper_;
  RunState start_;
  std::vector<double> s_;
};

/// A power of 2 that is so far above the boundary's share b that to subtract b costs no digits.
double probe_height(const std::vector<double>& offset) {
  double largest = 1;
  for (const double value : offset) largest = std::max(largest, std::abs(value));
  return std::ldexp(1.0, std::ilogb(largest) + 60);
}

}  // namespace

StepMatrix step_matrix(const Problem& problem, std::optional<double> s) {
  require_linear(problem, s);
  FrozenStep step(problem, s);
  const auto size = static_cast<std::size_t>(step.size());
  std::vector<double> state(size);
  const std::vector<double> offset = step.from(state);
  const double height = probe_height(offset);

  StepMatrix matrix;
  matrix.size = step.size();
  matrix.time_step = step.length();
  matrix.s = step.s();
  matrix.entries.resize(size * size);
  for (std::size_t column = 0; column < size; ++column) {
    state[column] = height;
    const std::vector<double> next = step.from(state);
    state[column] = 0;
    for (std::size_t row = 0; row < size; ++row)
      matrix.entries[row * size + column] = (next[row] - offset[row]) / height;
  }
  matrix.least_entry = *std::min_element(matrix.entries.begin(), matrix.entries.end());
  matrix.eigenvalues = eigenvalues_of(matrix.entries, matrix.size);
  const auto modulus = [](std::complex<double> z) { return std::hypot(z.real(), z.imag()); };
  std::sort(matrix.eigenvalues.begin(), matrix.eigenvalues.end(), [&](auto a, auto b) {
    return modulus(a) != modulus(b) ? modulus(a) > modulus(b) : a.imag() > b.imag();
  });
  matrix.spectral_radius = modulus(matrix.eigenvalues.front());
  return matrix;
}

}  // namespace umsrd
