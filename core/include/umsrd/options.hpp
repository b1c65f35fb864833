// The choices that define a scheme. docs/methods.md has the formulas.
#pragma once

namespace umsrd {

enum class Stabilizer {
  UmSrdSplit,  ///< Always spreads the update, and shuts off only the flattening.
  UmSrd,       ///< The paper's blend of SRD with the base scheme.
  Srd,         ///< State redistribution.
  Flux,        ///< Flux redistribution.
  None,        ///< The base scheme alone.
};

enum class Weights { Monotone, Merge, Original, Weighted };

/// How a small volume gathers its neighborhood. Left and Right are for 1D, where Normal is Left.
enum class NeighborhoodRule { Normal, Central, Left, Right };

/// The paper's eta: dU / (epsilon + dU), or dU itself as in its Remark 1.
enum class Indicator { Normalized, Unnormalized };

struct RedistributionOptions {
  Stabilizer stabilizer = Stabilizer::UmSrdSplit;
  Weights weights = Weights::Monotone;
  NeighborhoodRule neighborhood = NeighborhoodRule::Normal;
  /// Volumes below this fraction of an uncut cell get a neighborhood. In (0, 1].
  double target_fraction = 0.5;
  Indicator indicator = Indicator::Normalized;
  double p = 2;            ///< Sharpness of the shut-off, at least 1.
  double tau = 0.1;        ///< Threshold of the shut-off, positive.
  double epsilon = 1e-14;  ///< Floor of the normalized indicator, positive.
};

/// Limits slopes at second order.
enum class Limiter { MonotonizedCentral, Minmod, None, Superbee, VanLeer };

/// How a step of second order advances in time.
enum class Integrator {
  RungeKutta2,  ///< Two stages.
  Hancock,      ///< One stage, with each cell's values advanced by half a step.
};

/// The default is Hllc for gas, Hll for water, and Godunov for a scalar.
enum class NumericalFlux { Default, Godunov, Roe, Hllc, Hll, Rusanov };

}  // namespace umsrd
