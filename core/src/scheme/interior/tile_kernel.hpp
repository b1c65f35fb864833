// The finite-volume scheme on a tile of interior cells, a pack of cells at a time. It sweeps
// upward, and keeps the few rows that it needs in the cache:
//
//              | ahead  |            primitives of three rows
//              | above  |
//              +-north--+            each face's flux is computed once
//     west[i]  |  here  |  west[i+1]
//              +-south--+
//
// Whole packs are computed across the tile's bounding box, and only interior cells are stored.
// At a side of the box, the outermost slope and flux come from SideConditions instead.
#pragma once

#include <array>

#include "scheme/interior/results.hpp"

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
  static constexpr int kMargin = 8;  ///< Room for the columns left of the tile; keeps alignment.
  static constexpr int kOuterMomentum = Eq::kConserved;  ///< Its place in a FluxRow.
  static constexpr int kFluxes = Eq::kConserved + (HasMomentum<Eq> ? 1 : 0);

  /// A row of the tile with `Count` values in each cell.
  template <int Count>
  struct alignas(64) Row {
    double values[Count][kMargin + kMostTileColumns + 2 * lanes::kPadding];

    template <class Lanes = T>
    [[nodiscard]] UMSRD_INLINE std::array<Lanes, Count> load(int column) const {
      std::array<Lanes, Count> pack{};
      for (int k = 0; k < Count; ++k) pack[k] = lanes::load<Lanes>(&values[k][kMargin + column]);
      return pack;
    }

    [[nodiscard]] UMSRD_INLINE std::array<double, Count> cell(int column) const {
      return load<double>(column);
    }

    template <class Lanes>
    UMSRD_INLINE void store(int column, const std::array<Lanes, Count>& pack) {
      for (int k = 0; k < Count; ++k) lanes::store(&values[k][kMargin + column], pack[k]);
    }
  };
  using StateRow = Row<Eq::kPrimitive>;
  /// The inner side's fluxes, then the outer side's normal momentum.
  using FluxRow = Row<kFluxes>;

  struct Buffers {
    std::array<StateRow, 3> states;
    StateRow half_slopes;
    StateRow top_values;
    std::array<FluxRow, 3> fluxes;
  };

  TileKernel(const InteriorStage<Eq>& stage, const Tile& tile, Buffers& buffers)
      : stage_(stage), tile_(tile), buffers_(buffers) {}

  FlowScales sweep() {
    // Rows that are written a cell at a time leave these lanes of their last pack.
    const int spare = tile_.columns;
    buffers_.top_values.store(spare, Primitive<Eq, T>{});
    buffers_.half_slopes.store(spare, Primitive<Eq, T>{});
    for (FluxRow& row : buffers_.fluxes) row.store(spare, std::array<T, kFluxes>{});

    const int first_row = tile_.spans.front().row;
    if constexpr (Eq::kDimension == 1) {
      convert(first_row);
    } else if (first_row == 0) {
      for (int row = 0; row < 2 * Order - 1; ++row) convert(row);
      cross_box_bottom();
    } else {
      for (int row = first_row - Order; row < first_row + Order && row < stage_.rows; ++row) {
        convert(row);
        if (Order == 2 && row == first_row) start_top_values(first_row - 1);
      }
      cross_top(first_row - 1);
    }
    int row = first_row - 1;
    for (const RowSpan& span : tile_.spans) {
      while (row < span.row) {
        ++row;
        if constexpr (Eq::kDimension == 2) {
          if (row + Order < stage_.rows) convert(row + Order);
          row + 1 < stage_.rows ? cross_top(row) : cross_box_top(row);
        }
        if (row == span.row) cross_sides(row);
      }
      update(span);
    }
    return across_lanes(scales_);
  }

  [[nodiscard]] StateRow& states(int row) const { return buffers_.states[row % 3]; }
  [[nodiscard]] FluxRow& top_fluxes(int row) const { return buffers_.fluxes[row % 2]; }
  [[nodiscard]] FluxRow& side_fluxes() const { return buffers_.fluxes[2]; }
  [[nodiscard]] std::ptrdiff_t first_cell(int row) const {
    return static_cast<std::ptrdiff_t>(row) * stage_.columns + tile_.first_column;
  }

  [[nodiscard]] bool meets_left() const { return tile_.first_column == 0; }
  [[nodiscard]] bool meets_right() const {
    return tile_.first_column + tile_.columns == stage_.columns;
  }

  /// The flux loops are long enough to hide the wait for what the short loops will need.
  template <class Arrays>
  UMSRD_INLINE static void prefetch(const Arrays& arrays, std::ptrdiff_t cell) {
    for (const double* values : arrays) __builtin_prefetch(values + cell, 0, 2);
  }

  template <class Values>
  UMSRD_INLINE static Values moved(Values values, double sign, const Values& by) {
    for (int k = 0; k < Eq::kPrimitive; ++k) values[k] += sign * by[k];
    return values;
  }

  UMSRD_INLINE static Primitive<Eq, T> half_slopes(const Primitive<Eq, T>& behind,
                                                   const Primitive<Eq, T>& center,
                                                   const Primitive<Eq, T>& ahead, int axis,
                                                   const InteriorStage<Eq>& stage) {
    const auto slopes =
        limited_half_slopes(stage.equation, behind, center, ahead, axis, stage.limiter);
    return at_order(stage.equation, center, slopes, axis, 0.5);
  }

  UMSRD_INLINE static std::array<T, kFluxes> packed(const FaceFlux<Eq, T>& flux) {
    std::array<T, kFluxes> values{};
    for (int c = 0; c < Eq::kConserved; ++c) values[c] = flux.common[c];
    if constexpr (HasMomentum<Eq>) {
      values[1] = flux.inner_momentum;
      values[kOuterMomentum] = flux.outer_momentum;
    }
    return values;
  }

  /// What leaves a cell through two opposite faces, in their frame.
  UMSRD_INLINE static Conserved<Eq, T> net(const std::array<T, kFluxes>& behind,
                                           const std::array<T, kFluxes>& ahead) {
    Conserved<Eq, T> values{};
    for (int c = 0; c < Eq::kConserved; ++c) values[c] = ahead[c] - behind[c];
    if constexpr (HasMomentum<Eq>) values[1] = ahead[1] - behind[kOuterMomentum];
    return values;
  }

  void convert(int row) {
    const InteriorStage<Eq> stage = stage_;
    StateRow& target = states(row);
    const std::ptrdiff_t first = first_cell(row);
    // Far enough that the later passes, with their overhang, read only what has been written.
    const int end = tile_.columns + Order + kWidth - 1;
    for (int i = meets_left() ? 0 : -Order; i < end; i += kWidth) {
      target.store(i, load_primitive<T>(stage, first + i));
    }
    for (int i = -Order; i < 0 && meets_left(); ++i) target.store(i, target.cell(0));
  }

  void start_top_values(int row) {
    for (int i = 0; i < tile_.columns; i += kWidth) {
      const Primitive<Eq, T> center = states(row).load(i);
      const Primitive<Eq, T> rise =
          half_slopes(states(row - 1).load(i), center, states(row + 1).load(i), 1, stage_);
      buffers_.top_values.store(i, moved(center, 1, rise));
    }
  }

  void cross_top(int row) {
    const InteriorStage<Eq> stage = stage_;
    const StateRow& here = states(row);
    const StateRow& above = states(row + 1);
    const StateRow& ahead = states(row + 2);
    StateRow& top_values = buffers_.top_values;
    FluxRow& target = top_fluxes(row);
    const std::ptrdiff_t first = first_cell(row + 1);
    const std::ptrdiff_t next_to_convert =
        first_cell(row + Order + 1 < stage.rows ? row + Order + 1 : row);
    const bool is_below_last = Order == 2 && row + 2 == stage.rows;
    for (int i = 0; is_below_last && i < tile_.columns; ++i) {
      buffers_.half_slopes.store(
          i, stage.sides->half_slopes(Side::Top,
                                      {above.cell(i), here.cell(i), states(row - 1).cell(i)}));
    }
    for (int i = 0, end = tile_.columns; i < end; i += kWidth) {
      prefetch(stage.from, next_to_convert + i);
      const Primitive<Eq, T> lower_center = here.load(i);
      const Primitive<Eq, T> upper_center = above.load(i);
      Primitive<Eq, T> lower = lower_center;
      Primitive<Eq, T> upper = upper_center;
      if constexpr (Order == 2) {
        const auto rise = is_below_last
                              ? buffers_.half_slopes.load(i)
                              : half_slopes(lower_center, upper_center, ahead.load(i), 1, stage);
        lower = top_values.load(i);
        upper = moved(upper_center, -1, rise);
        top_values.store(i, moved(upper_center, 1, rise));
      }
      const FaceData<T> face = load_face<T>(stage, 1, first + i);
      target.store(i, packed(face_flux(stage.equation, lower_center, exchanged<Eq>(lower),
                                       exchanged<Eq>(upper), upper_center, face)));
    }
  }

  void cross_sides(int row) {
    const InteriorStage<Eq> stage = stage_;
    const StateRow& here = states(row);
    StateRow& rises = buffers_.half_slopes;
    FluxRow& target = side_fluxes();
    const int last = tile_.columns - 1;
    const int end = tile_.columns + 1;
    if constexpr (Order == 2) {
      for (int i = -1; i < end; i += kWidth) {
        rises.store(i, half_slopes(here.load(i - 1), here.load(i), here.load(i + 1), 0, stage));
      }
      if (meets_left()) {
        rises.store(
            0, stage.sides->half_slopes(Side::Left, {here.cell(0), here.cell(1), here.cell(2)}));
      }
      if (meets_right()) {
        rises.store(last,
                    stage.sides->half_slopes(
                        Side::Right, {here.cell(last), here.cell(last - 1), here.cell(last - 2)}));
      }
    }
    const std::ptrdiff_t first = first_cell(row);
    for (int i = 0; i < end; i += kWidth) {
      prefetch(stage.to, first + i);
      if (stage.mean_with[0] != nullptr) prefetch(stage.mean_with, first + i);
      const Primitive<Eq, T> left_center = here.load(i - 1);
      const Primitive<Eq, T> right_center = here.load(i);
      Primitive<Eq, T> left = left_center;
      Primitive<Eq, T> right = right_center;
      if constexpr (Order == 2) {
        left = moved(left, 1, rises.load(i - 1));
        right = moved(right, -1, rises.load(i));
      }
      const FaceData<T> face = load_face<T>(stage, 0, first + i);
      target.store(i,
                   packed(face_flux(stage.equation, left_center, left, right, right_center, face)));
    }
    const auto cross_box = [&](Side side, int i, int face, double outward) {
      const Primitive<Eq> center = here.cell(i);
      target.store(face, box_flux(side, row, center,
                                  Order == 2 ? moved(center, outward, rises.cell(i)) : center));
    };
    if (meets_left()) cross_box(Side::Left, 0, 0, -1);
    if (meets_right()) cross_box(Side::Right, last, last + 1, 1);
  }

  /// Through a side of the box, as a FluxRow holds it.
  std::array<double, kFluxes> box_flux(Side side, int position, const Primitive<Eq>& center,
                                       const Primitive<Eq>& at_face) {
    Conserved<Eq> flux = stage_.sides->outflow(side, position, center, at_face);
    if (side == Side::Bottom || side == Side::Top) flux = exchanged<Eq>(flux);
    std::array<double, kFluxes> values{};
    for (int c = 0; c < Eq::kConserved; ++c) {
      values[c] = is_lower(side) ? -flux[c] : flux[c];
    }
    if constexpr (HasMomentum<Eq>) values[kOuterMomentum] = values[1];
    return values;
  }

  void cross_box_bottom() {
    for (int i = 0; i < tile_.columns; ++i) {
      const Primitive<Eq> center = states(0).cell(i);
      Primitive<Eq> at_face = center;
      if constexpr (Order == 2) {
        const auto rise =
            stage_.sides->half_slopes(Side::Bottom, {center, states(1).cell(i), states(2).cell(i)});
        buffers_.top_values.store(i, moved(center, 1, rise));
        at_face = moved(center, -1, rise);
      }
      top_fluxes(1).store(i, box_flux(Side::Bottom, tile_.first_column + i, center, at_face));
    }
  }

  void cross_box_top(int row) {
    const StateRow& at_face = Order == 2 ? buffers_.top_values : states(row);
    for (int i = 0; i < tile_.columns; ++i) {
      top_fluxes(row).store(
          i, box_flux(Side::Top, tile_.first_column + i, states(row).cell(i), at_face.cell(i)));
    }
  }

  void update(const RowSpan& span) {
    const InteriorStage<Eq> stage = stage_;
    const Point ratio = stage.time_step * stage.inverse_spacing;
    const FluxRow& west = side_fluxes();
    const FluxRow& south = top_fluxes(span.row + 1);
    const FluxRow& north = top_fluxes(span.row);
    const std::ptrdiff_t first = first_cell(span.row);
    LaneScales<T> scales = scales_;
    for (int i = span.begin, end = span.end; i < end; i += kWidth) {
      Conserved<Eq, T> loss = net(west.load(i), west.load(i + 1));
      for (T& part : loss) part *= ratio.x;
      if constexpr (Eq::kDimension == 2) {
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
  LaneScales<T> scales_;
};

}  // namespace umsrd
