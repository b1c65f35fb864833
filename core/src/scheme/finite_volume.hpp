// The general solver on one mesh: vector kernels on the interior's tiles, and the band kernel
// on the rest.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "problem/riemann_problem.hpp"
#include "scheme/band/band_kernel.hpp"
#include "scheme/band/boundary_flows.hpp"
#include "scheme/band/box_sides.hpp"
#include "scheme/band/wall_depth.hpp"
#include "scheme/interior/kernels.hpp"
#include "scheme/interior/workers.hpp"
#include "scheme/jump_share.hpp"

namespace umsrd {

template <ConservationLaw Eq>
class FiniteVolume final : public BaseScheme {
 public:
  FiniteVolume(const Physics<Eq>& physics, const Mesh& mesh, const Kernels<Eq>& kernels,
               Workers& workers, const FiniteVolume* previous)
      : setup_(physics.setup),
        boundaries_(setup_.problem().boundary),
        mesh_(mesh),
        physics_{physics, mesh},
        band_(band_volumes(mesh, {band_depth(0), band_depth(1)})),
        tiles_(make_tiles(mesh, band_,
                          is_streamed<Eq>(physics_.stencil_order) ? kStreamedTile : kBufferedTile)),
        band_kernel_(physics_, band_of(band_), 0),
        outermost_(outermost_volumes(mesh, band_)),
        box_sides_(previous != nullptr && previous->outermost_ == outermost_
                       ? BoxSides<Eq>(physics_, previous->box_sides_)
                       : BoxSides<Eq>(physics_, make_box_sides(mesh, outermost_, boundaries_))),
        workers_(workers),
        advance_tile_([this, advance = kernels.of_order[physics_.stencil_order - 1]](int tile) {
          return advance(*interior_, tiles_[tile]);
        }) {
    if constexpr (requires { physics.equation.deflected({}, {}); }) {
      if (previous != nullptr || !Circulation::suits(setup_.problem(), mesh)) return;
      const auto stream = physics.equation.primitive(physics.sample(physics.initial, {}, 0), 0.0);
      const double mach = std::hypot(stream[1], stream[2]) / physics.equation.celerity(stream);
      if (mach > 0 && mach < 1)
        physics_.circulation = {mesh, {stream[1], stream[2]}, stream[0], mach};
    }
  }

  [[nodiscard]] const ByBand<VolumeId>& band() const override { return band_; }

  [[nodiscard]] double elevation(VolumeId id) const override {
    return setup_.has_bed ? physics_.coefficients.cell_value(id) : 0;
  }

  void use_neighborhoods(const Averaging& averaging) override {
    for (const auto& [volume, depth, sill] : pits_of(averaging)) {
      physics_.pits.push_back({band_[BandIndex{volume}], depth, band_[BandIndex{sill}]});
    }
    band_kernel_.find_pits();
  }

  [[nodiscard]] State initial_state() const override {
    // Kernels compute on solid cells and padding too. Ones are harmless there; NaN would be slow.
    State state(kConserved, ByVolume<double>(mesh_.id_count() + lanes::kPadding, 1));
    for (const VolumeId id : mesh_.ids()) {
      if (!mesh_.is_fluid(id)) continue;
      const Conserved<Eq> data = initial_in(id);
      for (int c = 0; c < kConserved; ++c) state[c][id] = data[c];
    }
    return state;
  }

  [[nodiscard]] std::array<std::vector<double>, 2> initial_values(VolumeId id) const override {
    const Conserved<Eq> data = initial_in(id);
    const Primitive<Eq> w = physics_.equation.primitive(data, physics_.coefficients.cell_value(id));
    return {{{data.begin(), data.end()}, {w.begin(), w.end()}}};
  }

  [[nodiscard]] ByVolume<double> field(const State& state, int field) const override {
    ByVolume<double> values(mesh_.id_count());
    const int derived = field - static_cast<int>(setup_.fields.size());
    for (const VolumeId id : mesh_.ids()) {
      const Primitive<Eq> w = physics_.primitive(state, id);
      if (derived < 0) {
        values[id] = w[field];
      } else if constexpr (HasDerivedFields<Eq>) {
        values[id] = physics_.equation.derived(w, derived);
      }
    }
    return values;
  }

  [[nodiscard]] std::vector<VolumeId> inadmissible(const State& state) const override {
    std::vector<VolumeId> ids;
    for (const VolumeId id : mesh_.ids()) {
      if (!physics_.equation.admissible(Physics<Eq>::read(state, id)) && mesh_.is_fluid(id)) {
        ids.push_back(id);
      }
    }
    return ids;
  }

  [[nodiscard]] FlowScales scales_of(const State& state, std::span<const VolumeId> ids,
                                     bool needs_rate) const override {
    LaneScales<double> found;
    for (const VolumeId id : ids) {
      found.include(physics_.equation, Physics<Eq>::read(state, id), physics_.inverse_spacing,
                    needs_rate);
    }
    return {found.rate, found.magnitude};
  }

  FlowScales scales_at(double time) override {
    physics_.coefficients.move_to(time);
    FlowScales found = band_kernel_.move_to(time);
    found.include(box_sides_.boundary().move_to(time));
    found.include({physics_.coefficients.largest_rate(), 0});
    return found;
  }

  [[nodiscard]] bool coefficients_vary() const override {
    return physics_.coefficients.depends_on_time();
  }

  [[nodiscard]] std::size_t sampling_cost() const override {
    const std::size_t on_boundary =
        band_kernel_.boundary().data().evaluations() + box_sides_.boundary().data().evaluations();
    return coefficients_vary() || on_boundary > 0
               ? 1 + physics_.coefficients.sampling_cost() + on_boundary
               : 0;
  }

  std::vector<std::vector<double>> values_at(double time) override {
    scales_at(time);
    std::vector<std::vector<double>> lists(Eq::kPrimitive);
    for (const auto* boundary : {&band_kernel_.boundary(), &std::as_const(box_sides_).boundary()}) {
      for (const Primitive<Eq>& state : boundary->data().states()) {
        for (int k = 0; k < Eq::kPrimitive; ++k) lists[k].push_back(state[k]);
      }
    }
    if (!coefficients_vary()) return lists;
    const Coefficients& given = physics_.coefficients;
    lists.insert(lists.end(), {given.cell_values(),
                               given.face_velocities(0),
                               given.face_velocities(1),
                               {given.uniform_velocity().x, given.uniform_velocity().y}});
    return lists;
  }

  void start_interior(const Stage& stage) override {
    take_data(stage.from, stage.time);
    interior_.emplace(interior_stage(stage));
    is_sweeping_ = true;
    workers_.start(static_cast<int>(tiles_.size()), advance_tile_);
  }

  FlowScales finish_interior() override {
    is_sweeping_ = false;
    return workers_.finish();
  }

  void balance_band(const Stage& stage, std::span<double> balance, BudgetEntry& entry) override {
    if (!is_sweeping_) take_data(stage.from, stage.time);
    std::fill(entry.inflow.begin(), entry.inflow.end(), 0);
    std::fill(entry.walls.begin(), entry.walls.end(), 0);
    entry.parcels.clear();
    entry.parcel_contents.clear();
    sum_fluxes(band_kernel_, band_, stage, balance,
               [&](const BoundaryFace& face, const FluxSides<Eq>& flux) {
                 add_to_budget(face, flux.physical, stage.time_step, entry);
                 if (!stage.walls.empty() && face.side == Side::Solids)
                   add_parcel(face, flux, stage, entry);
               });
  }

  void add_interior_to_budget(const Stage& stage, BudgetEntry& entry) const override {
    box_sides_.for_each_outflow([&](const BoundaryFace& face, const Conserved<Eq>& flux) {
      add_to_budget(face, flux, stage.time_step, entry);
    });
  }

  void redo_interior(const Stage& stage) override {
    take_data(stage.from, stage.time);
    ByBand<VolumeId> cells = with_face_neighbors(mesh_, stage.first_order);
    std::erase_if(cells,
                  [&](VolumeId id) { return std::binary_search(band_.begin(), band_.end(), id); });
    BandKernel<Eq> kernel(physics_, band_of(cells), stage.time);
    std::vector<double> balance(cells.size() * kConserved);
    sum_fluxes(kernel, cells, stage, balance,
               [&](const BoundaryFace& face, const FluxSides<Eq>& flux) {
                 box_sides_.replace_outflow(face.side, cells[face.inner], flux.physical);
               });
    for (const BandIndex cell : cells.indices()) {
      const VolumeId id = cells[cell];
      for (int c = 0; c < kConserved; ++c) {
        stage.store(c, id, stage.from[c][id] + balance[value_of(cell) * kConserved + c]);
      }
    }
  }

  std::array<BoundaryFlow, 5> boundary_flows(const State& state, double time,
                                             WallVelocities walls) override {
    scales_at(time);
    std::array<BoundaryFlow, 5> flows{};
    add_boundary_flows(band_kernel_.boundary(), physics_, state, walls, flows);
    add_boundary_flows(box_sides_.boundary(), physics_, state, walls, flows);
    return flows;
  }

  std::vector<Wall> walls(const State& state, double time, WallVelocities velocities) override {
    take_data(state, time);
    std::vector<Wall> found;
    band_kernel_.for_each_flux(
        state, {}, {}, velocities, [&](const auto& face, [[maybe_unused]] const auto& flux) {
          if constexpr (Eq::kDimension == 2 && requires { face.condition; }) {
            if (face.side != Side::Solids) return;
            const double length = face.aperture * mesh_.uncut_size();
            Primitive<Eq> w = band_kernel_.state_on(face);
            Point force;
            if constexpr (HasMomentum<Eq>)
              force = length * Point{flux.physical[1], flux.physical[2]};
            if constexpr (CanDry<Eq>) {
              if (physics_.has_uneven_bed && face.condition == Boundary::Wall) {
                const double seen = physics_.equation.pressure(w[0]);
                w[0] = depth_at_wall(physics_, state, band_[face.inner], face.center(), w);
                force = force + length * (physics_.equation.pressure(w[0]) - seen) * face.normal;
              }
            }
            found.push_back(
                {{face.solid, face.center(), length, -face.normal, {w.begin(), w.end()}},
                 face.from,
                 face.to,
                 force});
          }
        });
    return found;
  }

  [[nodiscard]] std::vector<FluidAtWall> fluid_at_walls(
      [[maybe_unused]] const State& state) const override {
    std::vector<FluidAtWall> found;
    if constexpr (HasCelerity<Eq>) {
      for (const CutVolume& volume : mesh_.cut_volumes()) {
        const Primitive<Eq> w = physics_.primitive(state, volume.id);
        for (const Face& face : volume.faces) {
          if (face.side != Side::Solids) continue;
          found.push_back({face.solid,
                           face.center(),
                           face.length,
                           face.normal,
                           w[0],
                           {w[1], w[Eq::kDimension]},
                           physics_.equation.balancing_pressure(w, w, w),
                           physics_.equation.celerity(w)});
        }
      }
    }
    return found;
  }

  VolumeFluxes fluxes_of(VolumeId id, const Stage& stage) override {
    take_data(stage.from, stage.time);
    const Band band = make_band_round(mesh_, id, boundaries_, stencil_limiter());
    VolumeFluxes result;
    const auto add_faces = [&](const auto& faces, const std::vector<Face>& shapes) {
      for (std::size_t f = 0; f < faces.size() && faces[f].inner == BandIndex{}; ++f)
        result.faces.push_back(shapes[f]);
    };
    add_faces(band.open_faces, band.open_shapes);
    add_faces(band.boundary_faces, band.boundary_shapes);
    for (const Face& face : result.faces) {
      result.speeds.push_back(std::abs(speed_across(face, stage, id)));
    }
    BandKernel<Eq>(physics_, band, stage.time)
        .for_each_flux(stage.from, stage.first_order, half_step_of(stage), stage.walls,
                       [&](const auto& face, const auto& flux) {
                         if (face.inner == BandIndex{})
                           result.values.emplace_back(flux.inner.begin(), flux.inner.end());
                       });
    return result;
  }

 private:
  static constexpr int kConserved = Eq::kConserved;
  static constexpr std::array kBufferedTile{kMostTileColumns, 64};
  static constexpr std::array kStreamedTile{8192, 32};

  /// The data at a volume's center, or their mean if a Riemann problem's jump passes through it.
  [[nodiscard]] Conserved<Eq> initial_in(VolumeId id) const {
    const auto at = [&](Point place) { return physics_.sample(physics_.start, place, 0); };
    const std::optional<RiemannProblem>& riemann = setup_.problem().riemann;
    if (!riemann || setup_.problem().grid.layout == Layout::Nominal)
      return at(mesh_.sample_point(id));
    const Point normal = normal_of(*riemann);
    const Point across = mesh_.lattice().longest_side() * normal;
    const double share = share_behind(mesh_, id, riemann->position, normal);
    const Conserved<Eq> left = at(riemann->position - across);
    Conserved<Eq> mean = at(riemann->position + across);
    for (int c = 0; c < kConserved; ++c)
      mean[c] = mean[c] == left[c] ? left[c] : share * left[c] + (1 - share) * mean[c];
    return mean;
  }

  [[nodiscard]] std::optional<Limiter> stencil_limiter() const {
    return physics_.stencil_order == 2 ? std::optional(physics_.limiter) : std::nullopt;
  }

  [[nodiscard]] Band band_of(const ByBand<VolumeId>& volumes) const {
    return make_band(mesh_, volumes, boundaries_, stencil_limiter());
  }

  /// Gives the kernels all that comes from outside. The samples of one time are kept, so it is
  /// cheap to repeat.
  void take_data([[maybe_unused]] const State& state, double time) {
    scales_at(time);
    if constexpr (requires { Eq::kPressure; }) {
      const auto pressure_in = [&](VolumeId id) {
        return physics_.primitive(state, id)[Eq::kPressure];
      };
      physics_.circulation.measure(pressure_in, time);
    }
  }

  [[nodiscard]] HalfStep half_step_of(const Stage& stage) const {
    if (!stage.is_predicted) return {};
    return {0.5 * stage.time_step, stage.time_step * physics_.inverse_spacing};
  }

  [[nodiscard]] double speed_across(const Face& face, const Stage& stage, VolumeId id) const {
    const Conserved<Eq> U = Physics<Eq>::read(stage.from, id);
    if constexpr (HasMomentum<Eq> && HasWaveRate<Eq>) {
      return physics_.equation.rate(turned<Eq>(U, face.normal), {1, 0});
    } else if constexpr (HasWaveRate<Eq>) {
      return physics_.equation.rate(U, face.normal);
    } else {
      return setup_.speed_source == SpeedSource::CellValue
                 ? physics_.coefficients.cell_value(id)
                 : velocity_across(setup_, face, stage.time);
    }
  }

  /// The tiles reach a side of the box unless it wraps, or they are too simple or narrow for that.
  [[nodiscard]] int band_depth(int axis) const {
    const int order = physics_.stencil_order;
    const bool wraps = boundaries_.on(axis == 0 ? Side::Left : Side::Bottom) == Boundary::Periodic;
    const bool is_reached = Eq::kDimension == 2 && !wraps && !is_streamed<Eq>(order) &&
                            mesh_.lattice().cells[axis] >= 4;
    return is_reached ? 0 : order;
  }

  void add_to_budget(const BoundaryFace& face, const Conserved<Eq>& outflow, double time_step,
                     BudgetEntry& entry) const {
    auto& totals = face.condition == Boundary::Wall ? entry.walls : entry.inflow;
    const double scale = time_step * face.aperture * mesh_.uncut_size();
    for (int c = 0; c < kConserved; ++c) totals[c] -= scale * outflow[c];
  }

  void add_parcel(const BoundaryFace& face, const FluxSides<Eq>& flux, const Stage& stage,
                  BudgetEntry& entry) const {
    const double scale = stage.time_step * face.aperture * mesh_.uncut_size();
    const double speed = dot(velocity_of(face, stage.walls), face.normal);
    Point force;
    if constexpr (HasMomentum<Eq>) force = {flux.physical[1], flux.physical[Eq::kDimension]};
    entry.parcels.push_back(
        {band_[face.inner], face.solid, face.center(), scale * force, scale * speed});
    for (const double value : flux.outer)
      entry.parcel_contents.push_back(speed == 0 ? 0 : scale * value);
  }

  /// The balance of `volumes`, which are those that the kernel updates.
  template <class OnBoundary>
  void sum_fluxes(BandKernel<Eq>& kernel, const ByBand<VolumeId>& volumes, const Stage& stage,
                  std::span<double> balance, const OnBoundary& on_boundary) const {
    std::fill(balance.begin(), balance.end(), 0);
    const auto balance_of = [balance](BandIndex volume, int c) -> double& {
      return balance[value_of(volume) * kConserved + c];
    };
    const BandIndex first_halo{volumes.count()};
    kernel.for_each_flux(stage.from, stage.first_order, half_step_of(stage), stage.walls,
                         [&](const auto& face, const auto& flux) {
                           const double scale = stage.time_step * face.aperture;
                           for (int c = 0; c < kConserved; ++c)
                             balance_of(face.inner, c) -= scale * flux.inner[c];
                           if constexpr (requires { face.condition; }) {
                             on_boundary(face, flux);
                           } else if (face.outer < first_halo) {
                             for (int c = 0; c < kConserved; ++c)
                               balance_of(face.outer, c) += scale * flux.outer[c];
                           }
                         });
    if constexpr (HasSource<Eq>) {
      for (const BandIndex volume : volumes.indices()) {
        const VolumeId id = volumes[volume];
        const Conserved<Eq> before = Physics<Eq>::read(stage.from, id);
        const double fraction = mesh_.fraction(id);
        const double size = with_ballast(fraction);
        Conserved<Eq> updated = before;
        for (int c = 0; c < kConserved; ++c) updated[c] += balance_of(volume, c) / size;
        const Conserved<Eq> gain =
            physics_.equation.source(before, updated, physics_.coefficients.cell_value(id),
                                     stage.time_step, fraction / size);
        for (int c = 0; c < kConserved; ++c) balance_of(volume, c) += size * gain[c];
      }
    }
  }

  [[nodiscard]] InteriorStage<Eq> interior_stage(const Stage& stage) {
    const Coefficients& given = physics_.coefficients;
    const auto data_or_null = [](const std::vector<double>& values) {
      return values.empty() ? nullptr : values.data();
    };
    InteriorStage<Eq> interior{
        .equation = physics_.equation,
        .cell_values = data_or_null(given.cell_values()),
        .face_velocities = {data_or_null(given.face_velocities(0)),
                            data_or_null(given.face_velocities(1))},
        .uniform_velocity = {given.uniform_velocity().x, given.uniform_velocity().y},
        .drifts = {data_or_null(given.drifts()[0]), data_or_null(given.drifts()[1]),
                   data_or_null(given.drifts()[2])},
        .sides = &box_sides_,
        .columns = mesh_.columns(),
        .rows = mesh_.rows(),
        .time_step = stage.time_step,
        .half_step = half_step_of(stage),
        .inverse_spacing = physics_.inverse_spacing,
        .limiter = physics_.limiter,
        .needs_rate = stage.needs_rate};
    for (int side = 0; side < 4; ++side)
      interior.side_slopes[side] = physics_.slope_beside(boundaries_.on(static_cast<Side>(side)));
    for (int c = 0; c < kConserved; ++c) {
      interior.from[c] = stage.from[c].data();
      interior.to[c] = stage.to[c].data();
      if (stage.mean_with != nullptr) interior.mean_with[c] = (*stage.mean_with)[c].data();
    }
    return interior;
  }

  const EquationSetup& setup_;
  const Boundaries& boundaries_;
  const Mesh& mesh_;
  SampledPhysics<Eq> physics_;
  ByBand<VolumeId> band_;
  std::vector<Tile> tiles_;
  BandKernel<Eq> band_kernel_;
  ByBand<VolumeId> outermost_;
  BoxSides<Eq> box_sides_;
  std::optional<InteriorStage<Eq>> interior_;
  bool is_sweeping_ = false;  ///< While it is, other threads read the data.
  Workers& workers_;
  Workers::Task advance_tile_;
};

}  // namespace umsrd
