// The finite-volume scheme on a tile of interior cells, a pack of cells at a time. It sweeps
// upward, and takes each row through four short loops:
//
//   convert        conserved variables to primitives
//   reconstruct    slopes, any prediction, and from them the values on each cell's faces
//   cross          the flux through each face, which is computed once
//   update         the new state
//
// Whole packs are computed across the tile's bounding box, and only interior cells are stored.
// At a side of the box, the outermost flux comes from SideConditions instead.
#pragma once

#include <array>

#include "scheme/interior/results.hpp"
#include "scheme/interior/rows.hpp"
#include "scheme/predictor.hpp"

namespace umsrd {

template <class Eq, int Order, class T>
class TileKernel {
 public:
  static FlowScales advance(const InteriorStage<Eq>& stage, const Tile& tile) {
    Buffers buffers;  // written before they are read
    return TileKernel(stage, tile, buffers).sweep();
  }

 private:
  static constexpr int kWidth = lanes::kWidth<T>;
  static constexpr bool kIsPlane = Eq::kDimension == 2;
  static constexpr auto kAnyLimiter = static_cast<Limiter>(-1);
  static constexpr int kOuterMomentum = Eq::kConserved;  ///< Its place in a FluxRow.
  static constexpr int kFluxes = Eq::kConserved + (HasMomentum<Eq> ? 1 : 0);

  using StateRow = TileRow<T, Eq::kPrimitive>;
  /// The inner side's fluxes, then the outer side's normal momentum.
  using FluxRow = TileRow<T, kFluxes>;

  struct Buffers {
    std::array<StateRow, 3> states;
    std::array<StateRow, 5> faces;  ///< By Side, with the tops of two rows.
    std::array<StateRow, CanDry<Eq> ? 2 : 0> centers;
    std::array<FluxRow, 3> fluxes;
  };

  TileKernel(const InteriorStage<Eq>& stage, const Tile& tile, Buffers& buffers)
      : stage_(stage), tile_(tile), buffers_(buffers) {}

  FlowScales sweep() {
    // At a side of the box, these lanes of the first and last packs are read but not written.
    for (const int column : {-1, tile_.columns}) {
      for (StateRow& row : buffers_.faces) row.store(column, Primitive<Eq, T>{});
      for (StateRow& row : buffers_.centers) row.store(column, Primitive<Eq, T>{});
    }
    for (FluxRow& row : buffers_.fluxes) row.store(tile_.columns, std::array<T, kFluxes>{});

    int row = tile_.spans.front().row;
    next_to_convert_ = kIsPlane ? std::max(row - Order, 0) : row;
    if (kIsPlane && row > 0) reconstruct(row - 1);
    reconstruct(row);
    if constexpr (kIsPlane) row > 0 ? cross<1>(row) : cross_box(Side::Bottom, row);
    for (auto span = tile_.spans.begin(); span != tile_.spans.end(); ++row) {
      if (span->row == row) cross<0>(row);
      if (kIsPlane && row + 1 == stage_.rows) {
        cross_box(Side::Top, row);
      } else if constexpr (kIsPlane) {
        reconstruct(row + 1);
        cross<1>(row + 1);
      }
      for (; span != tile_.spans.end() && span->row == row; ++span) update(*span);
    }
    return across_lanes(scales_);
  }

  [[nodiscard]] StateRow& states(int row) const { return buffers_.states[row % 3]; }
  /// What the fluxes take for the cells' own values. Only a bed's force needs them predicted.
  [[nodiscard]] StateRow& centers(int row) const {
    if constexpr (CanDry<Eq> && Order == 2) {
      if (stage_.half_step.time > 0) return buffers_.centers[row % 2];
    }
    return states(row);
  }
  /// On one side of each cell. All but the top are those of the row reconstructed last.
  [[nodiscard]] StateRow& faces(Side side, int row) const {
    if constexpr (Order == 1) return states(row);
    return buffers_.faces[static_cast<int>(side) + (side == Side::Top ? row % 2 : 0)];
  }
  /// Through the left (axis 0) or bottom (axis 1) faces.
  [[nodiscard]] FluxRow& fluxes(int axis, int row) const {
    return buffers_.fluxes[axis == 0 ? 2 : row % 2];
  }
  [[nodiscard]] std::ptrdiff_t first_cell(int row) const {
    return static_cast<std::ptrdiff_t>(row) * stage_.columns + tile_.first_column;
  }

  [[nodiscard]] bool meets_left() const { return tile_.first_column == 0; }
  [[nodiscard]] int first_reconstructed() const { return meets_left() ? 0 : -1; }
  [[nodiscard]] bool meets_right() const {
    return tile_.first_column + tile_.columns == stage_.columns;
  }

  /// The flux loops are long enough to hide the wait for what the short loops will need.
  template <class Arrays>
  UMSRD_INLINE static void prefetch(const Arrays& arrays, std::ptrdiff_t cell) {
    for (const double* values : arrays) __builtin_prefetch(values + cell, 0, 2);
  }

  UMSRD_LOOP void convert(int row) {
    const InteriorStage<Eq> stage = stage_;
    StateRow& target = states(row);
    const std::ptrdiff_t first = first_cell(row);
    // Far enough that the later loops, with their overhang, read only what has been written.
    const int end = tile_.columns + Order + kWidth - 1;
    for (int i = meets_left() ? 0 : -Order; i < end; i += kWidth) {
      target.store(i, load_primitive<T>(stage, first + i));
    }
    for (int i = -Order; i < 0 && meets_left(); ++i) target.store(i, target.cell(0));
  }

  /// For the tile's columns, and one more at each end.
  UMSRD_LOOP void reconstruct(int row) {
    const int last_needed = Order == 1 || !kIsPlane ? row : std::max(row + 1, 2);
    while (next_to_convert_ <= std::min(last_needed, stage_.rows - 1)) convert(next_to_convert_++);
    if constexpr (Order == 2) {
      if (kIsPlane && (row == 0 || row + 1 == stage_.rows)) {
        for (int i = first_reconstructed(); i <= tile_.columns; i += kWidth)
          reconstruct_at_side<T>(row, i, 0);
      } else if (is_tilted(stage_.equation)) {
        reconstruct_packs<TiltsAtFirstOrder<Eq>, Limiter::MonotonizedCentral, false>(row);
      } else if (stage_.limiter != Limiter::MonotonizedCentral) {
        reconstruct_packs<false, kAnyLimiter, true>(row);
      } else if (stage_.half_step.time > 0) {
        reconstruct_packs<false, Limiter::MonotonizedCentral, true>(row);
      } else {
        reconstruct_packs<false, Limiter::MonotonizedCentral, false>(row);
      }
      if (meets_left()) reconstruct_at_side<double>(row, 0, 1);
      if (meets_right()) reconstruct_at_side<double>(row, tile_.columns - 1, -1);
    }
  }

  template <bool IsTilted, Limiter Known, bool MayPredict>
  UMSRD_LOOP void reconstruct_packs(int row) {
    const InteriorStage<Eq> stage = stage_;
    const Limiter limiter = Known == kAnyLimiter ? stage.limiter : Known;
    const StateRow& below = states(row + 2);
    const StateRow& here = states(row);
    const StateRow& above = states(row + 1);
    const std::array faces = faces_of(row);
    auto& rates = faces[0]->values[0];  // Each is used before its place is needed.
    if constexpr (IsTilted) {  // So long a chain of operations runs faster in a loop of its own.
      for (int i = first_reconstructed(), last = tile_.columns; i <= last; i += kWidth)
        lanes::store(&rates[StateRow::kMargin + i], stage.equation.friction.rate(here.load(i)));
    }
    for (int i = first_reconstructed(), last = tile_.columns; i <= last; i += kWidth) {
      Primitive<Eq, T> center = here.load(i);
      Slopes<Eq, T> half{};
      half[0] = limited_half_slopes(stage.equation, here.load(i - 1), center, here.load(i + 1), 0,
                                    limiter);
      if constexpr (kIsPlane) {
        half[1] =
            limited_half_slopes(stage.equation, below.load(i), center, above.load(i), 1, limiter);
      }
      if constexpr (IsTilted)
        half = stage.equation.friction.tilt(center, lanes::load<T>(&rates[StateRow::kMargin + i]),
                                            half, 0.5);
      if (MayPredict && stage.half_step.time > 0) predict(stage, row, i, center, half);
      store_faces(faces, i, center, half);
      if constexpr (MayPredict && kHasRange<Eq>) keep_in_range<T>(stage, row, i, {});
    }
  }

  /// `inward_x` is the step from the left or right side into the box, or 0 if the cells are at
  /// neither.
  template <class Lanes>
  UMSRD_LOOP void reconstruct_at_side(int row, int i, int inward_x) {
    const std::array inward{inward_x, row == 0 ? 1 : row + 1 == stage_.rows ? -1 : 0};
    Primitive<Eq, Lanes> center = states(row).template load<Lanes>(i);
    Slopes<Eq, Lanes> half{};
    for (int axis = 0; axis < Eq::kDimension; ++axis) {
      const auto near = [&](int step) {
        return states(row + axis * step).template load<Lanes>(i + (1 - axis) * step);
      };
      const int step = inward[axis];
      const int side = 2 * axis + (step < 0 ? 1 : 0);
      half[axis] = step == 0
                       ? limited_half_slopes(stage_.equation, near(-1), center, near(1), axis,
                                             stage_.limiter)
                       : half_slopes_at_side(
                             stage_.equation, static_cast<Side>(side), stage_.side_slopes[side],
                             std::array{center, near(step), near(2 * step)}, stage_.limiter);
    }
    if (stage_.half_step.time > 0) predict(stage_, row, i, center, half);
    store_faces(faces_of(row), i, center, at_order(stage_.equation, center, half, 0.5));
    if constexpr (kHasRange<Eq>) keep_in_range<Lanes>(stage_, row, i, inward);
  }

  template <class Lanes>
  UMSRD_INLINE void keep_in_range(const InteriorStage<Eq>& stage, int row, int i,
                                  std::array<int, 2> inward) {
    if (stage.half_step.time == 0 || stage.limiter == Limiter::None) return;
    const auto at = [&](int right, int up) {
      return states(row + up).template load<Lanes>(i + right)[0];
    };
    Range<Lanes> range{at(0, 0), at(0, 0)};
    for (const int step : {-1, 1}) {
      if (step != -inward[0]) range.include(at(step, 0));
      if (kIsPlane && step != -inward[1]) range.include(at(0, step));
    }
    range.advance(stage.equation, stage.half_step, load_drift<Lanes>(stage, first_cell(row) + i));
    for (int side = 0; side < 2 * Eq::kDimension; ++side) {
      StateRow& values = faces(static_cast<Side>(side), row);
      values.store(i, std::array{range.clamp(values.template load<Lanes>(i)[0])});
    }
  }

  template <class Values>
  UMSRD_INLINE void predict(const InteriorStage<Eq>& stage, int row, int i, Values& center,
                            std::array<Values, 2>& half) {
    using Lanes = typename Values::value_type;
    center = predicted(stage.equation, center, half, stage.half_step,
                       load_drift<Lanes>(stage, first_cell(row) + i));
    if constexpr (CanDry<Eq>) buffers_.centers[row % 2].store(i, center);
  }

  [[nodiscard]] std::array<StateRow*, 4> faces_of(int row) const {
    return {&faces(Side::Left, row), &faces(Side::Right, row), &faces(Side::Bottom, row),
            &faces(Side::Top, row)};
  }

  template <class Values>
  UMSRD_INLINE static void store_faces(const std::array<StateRow*, 4>& faces, int i,
                                       const Values& center, const std::array<Values, 2>& half) {
    for (int side = 0; side < 2 * Eq::kDimension; ++side) {
      Values values = center;
      for (int k = 0; k < Eq::kPrimitive; ++k)
        values[k] += side % 2 == 0 ? -half[side / 2][k] : half[side / 2][k];
      faces[side]->store(i, values);
    }
  }

  /// Finds fluxes(Axis, row).
  template <int Axis>
  void cross(int row) {
    if (stage_.equation.chosen_flux == NumericalFlux::Default) return cross_packs<Axis, true>(row);
    cross_packs<Axis, false>(row);
  }

  template <int Axis, bool IsDefault>
  UMSRD_LOOP void cross_packs(int row) {
    const InteriorStage<Eq> stage = stage_;
    // So each loop holds one flux, and the fast one makes no call that would spill its registers.
    if ((stage.equation.chosen_flux == NumericalFlux::Default) != IsDefault)
      __builtin_unreachable();
    constexpr int kBack = 1 - Axis;  // The column of the inner cell is so many less.
    const StateRow& inner_centers = centers(row - Axis);
    const StateRow& inner = faces(Axis == 0 ? Side::Right : Side::Top, row - Axis);
    const StateRow& outer = faces(Axis == 0 ? Side::Left : Side::Bottom, row);
    const StateRow& outer_centers = centers(row);
    FluxRow& target = fluxes(Axis, row);
    const std::ptrdiff_t first = first_cell(row);
    const std::ptrdiff_t next = first_cell(std::min(next_to_convert_, stage.rows - 1));
    for (int i = 0, end = tile_.columns + kBack; i < end; i += kWidth) {
      if (Axis == 1) prefetch(stage.from, next + i);
      if (Axis == 0) prefetch(stage.to, first + i);
      if (Axis == 0 && stage.mean_with[0] != nullptr) prefetch(stage.mean_with, first + i);
      const FaceFlux<Eq, T> flux = face_flux(
          stage.equation, inner_centers.load(i - kBack), across<Axis>(inner.load(i - kBack)),
          across<Axis>(outer.load(i)), outer_centers.load(i), load_face<T>(stage, Axis, first + i));
      std::array<T, kFluxes> values{};
      for (int c = 0; c < Eq::kConserved; ++c) values[c] = flux.common[c];
      if constexpr (HasMomentum<Eq>) {
        values[1] = flux.inner_momentum;
        values[kOuterMomentum] = flux.outer_momentum;
      }
      target.store(i, values);
    }
    if (Axis == 0 && meets_left()) cross_box(Side::Left, row);
    if (Axis == 0 && meets_right()) cross_box(Side::Right, row);
  }

  /// Between the grid's frame and that of a face across the axis.
  template <int Axis, class Values>
  UMSRD_INLINE static Values across(const Values& values) {
    return Axis == 0 ? values : exchanged<Eq>(values);
  }

  /// Through the faces that the cells of a row have on a side of the box.
  UMSRD_LOOP void cross_box(Side side, int row) {
    const int axis = axis_of(side);
    const int beyond = is_lower(side) ? 0 : 1;
    const int end = side == Side::Left ? 1 : tile_.columns;
    for (int i = side == Side::Right ? end - 1 : 0; i < end; ++i) {
      Conserved<Eq> flux = stage_.sides->outflow(side, axis == 0 ? row : tile_.first_column + i,
                                                 centers(row).cell(i), faces(side, row).cell(i));
      if (axis == 1) flux = exchanged<Eq>(flux);
      std::array<double, kFluxes> values{};
      for (int c = 0; c < Eq::kConserved; ++c) values[c] = is_lower(side) ? -flux[c] : flux[c];
      if constexpr (HasMomentum<Eq>) values[kOuterMomentum] = values[1];
      fluxes(axis, row + beyond).store(axis == 0 ? i + beyond : i, values);
    }
  }

  /// What leaves a cell through two opposite faces, in their frame.
  UMSRD_INLINE static Conserved<Eq, T> net(const std::array<T, kFluxes>& behind,
                                           const std::array<T, kFluxes>& ahead) {
    Conserved<Eq, T> values{};
    for (int c = 0; c < Eq::kConserved; ++c) values[c] = ahead[c] - behind[c];
    if constexpr (HasMomentum<Eq>) values[1] = ahead[1] - behind[kOuterMomentum];
    return values;
  }

  UMSRD_LOOP void update(const RowSpan& span) {
    const InteriorStage<Eq> stage = stage_;
    const Point ratio = stage.time_step * stage.inverse_spacing;
    const FluxRow& west = fluxes(0, span.row);
    const FluxRow& south = fluxes(1, span.row);
    const FluxRow& north = fluxes(1, span.row + 1);
    const std::ptrdiff_t first = first_cell(span.row);
    LaneScales<T> scales = scales_;
    for (int i = span.begin, end = span.end; i < end; i += kWidth) {
      Conserved<Eq, T> loss = net(west.load(i), west.load(i + 1));
      for (T& part : loss) part *= ratio.x;
      if constexpr (kIsPlane) {
        const Conserved<Eq, T> upward = exchanged<Eq>(net(south.load(i), north.load(i)));
        for (int c = 0; c < Eq::kConserved; ++c) loss[c] += ratio.y * upward[c];
      }
      update_cells<Order>(stage, first + i, end - i, loss, scales);
    }
    scales_ = scales;
  }

  const InteriorStage<Eq>& stage_;
  const Tile& tile_;
  Buffers& buffers_;
  int next_to_convert_ = 0;
  LaneScales<T> scales_;
};

}  // namespace umsrd
