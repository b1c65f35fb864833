// What the general solver keeps for a whole run.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "equations/table_data.hpp"
#include "scheme/finite_volume.hpp"
#include "scheme/outlet_slope.hpp"

namespace umsrd {

/// Fills in `setup`, which must outlive the result. Throws InputError.
template <ConservationLaw Eq>
Physics<Eq> make_physics(const Problem& problem, const Mesh& first, EquationSetup& setup) {
  const Lattice& lattice = first.lattice();
  const Eq equation(setup);
  setup.has_momentum = HasMomentum<Eq>;
  setup.check_names();
  const FieldData start = starting_data(setup, first);
  const FieldData& initial = problem.initial.empty() ? start : problem.initial;
  Physics<Eq> physics{.setup = setup,
                      .equation = equation,
                      .start = FieldSampler(start, setup, Eq::kDimension),
                      .initial = FieldSampler(initial, setup, Eq::kDimension),
                      .exact = FieldSampler(exact_boundary_data(problem), setup, Eq::kDimension),
                      .stencil_order = problem.scheme.order,
                      .limiter = problem.scheme.limiter,
                      .inverse_spacing = {1 / lattice.spacing.x, 1 / lattice.spacing.y},
                      .has_uneven_bed = has_uneven_bed(problem)};
  for (int index = 0; index < 2 * Eq::kDimension; ++index) {
    const auto side = static_cast<Side>(index);
    const FieldData& values = problem.boundary.values[index];
    physics.side_values.emplace_back(problem.boundary.on(side), values, setup, Eq::kDimension);
    physics.side_rules.emplace_back(problem, side, lattice);
    if (problem.boundary.on(side) == Boundary::NormalDepth && values.empty()) {
      physics.outlet_slopes[index] =
          outlet_slope(setup.cell_value.value_or(Expression()), lattice, side);
    }
  }
  if constexpr (TiltsAtFirstOrder<Eq>) {
    if (equation.is_tilted) {
      physics.stencil_order = 2;
      physics.limiter = Limiter::MonotonizedCentral;
    }
  }
  return physics;
}

template <ConservationLaw Eq>
class FiniteVolumeSolver final : public Solver {
 public:
  FiniteVolumeSolver(const Problem& problem, const Mesh& first, const Kernels<Eq>& kernels,
                     int threads)
      : setup_(problem),
        physics_(make_physics<Eq>(problem, first, setup_)),
        kernels_(kernels),
        workers_(useful_threads(threads, first.cell_count())) {
    if constexpr (CanDry<Eq>) {
      physics_.equation.scale_to(depth_scale(problem, first), first.lattice().spacing);
    }
  }

  [[nodiscard]] const EquationDescription& equation() const override { return setup_; }

  [[nodiscard]] bool is_admissible(std::span<const double> values) const override {
    return physics_.equation.admissible(conserved_from(values));
  }

  void to_conserved(std::span<double> values) const override {
    const Conserved<Eq> state = physics_.equation.conserved(conserved_from(values));
    std::copy(state.begin(), state.end(), values.begin());
  }

  [[nodiscard]] std::string fault(std::span<const double> values) const override {
    const auto is_finite = [](double value) { return std::isfinite(value); };
    if (!std::all_of(values.begin(), values.end(), is_finite)) return "the solution is not finite";
    const Primitive<Eq> fields = physics_.equation.primitive(conserved_from(values), 0.0);
    std::string reason = "the state is not physical";
    for (std::size_t k = 0; k < setup_.fields.size(); ++k) {
      if (!setup_.is_positive(setup_.fields[k])) continue;
      // The last, if only rounding spared them all.
      reason = setup_.fields[k] + (CanDry<Eq> ? " is negative" : " is not positive");
      if (!(fields[k] > 0)) break;
    }
    return reason;
  }

  std::unique_ptr<BaseScheme> on(const Mesh& mesh, const BaseScheme* previous) override {
    return std::make_unique<FiniteVolume<Eq>>(physics_, mesh, kernels_, workers_,
                                              static_cast<const FiniteVolume<Eq>*>(previous));
  }

 private:
  static Conserved<Eq> conserved_from(std::span<const double> values) {
    Conserved<Eq> state{};
    std::copy_n(values.begin(), Eq::kConserved, state.begin());
    return state;
  }

  /// The largest initial depth or, in a box that starts dry, the largest that the sides are given.
  /// Data that show none are taken to be a hundredth of a cell deep.
  double depth_scale(const Problem& problem, const Mesh& mesh) {
    double largest = 0;
    for (const VolumeId id : mesh.ids()) {
      if (!mesh.is_fluid(id)) continue;
      largest = std::max(largest, physics_.sample(physics_.start, mesh.sample_point(id), 0)[0]);
    }
    if (largest > 0) return largest;
    const std::unique_ptr<GivenData> data = on(mesh, nullptr);
    constexpr int kLooks = 64;
    for (int k = 0; k <= kLooks; ++k) {
      const auto scales = data->peek(problem.end_time.value_or(0) * k / kLooks);
      largest = std::max(largest, scales.value_or(FlowScales{}).magnitude);
    }
    if (largest == 0 && data->sampling_cost() == 0) {
      throw InputError(problem.initial.count("surface") > 0 ? "initial.surface" : "initial.h",
                       "the box has no water, and no boundary lets any in");
    }
    return largest > 0 ? largest : 0.01 * mesh.lattice().spacing.x;
  }

  EquationSetup setup_;
  Physics<Eq> physics_;
  Kernels<Eq> kernels_;
  Workers workers_;
};

}  // namespace umsrd
