// The general solver for one equation: the plain kernel on the tiles, and the band kernel on the
// rest.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "scheme/band/band_kernel.hpp"
#include "scheme/interior/kernels.hpp"
#include "scheme/threads.hpp"

namespace umsrd {

template <class Eq>
class FiniteVolume final : public BaseScheme {
 public:
  FiniteVolume(const Problem& problem, const Mesh& mesh, const Kernels<Eq>& kernels, int threads)
      : problem_(problem),
        mesh_(mesh),
        setup_(problem),
        physics_{checked_equation(setup_),
                 Medium(mesh, setup_),
                 FieldSampler(problem.initial, setup_, Eq::kDimension),
                 FieldSampler(problem.exact, setup_, Eq::kDimension),
                 problem.scheme.limiter,
                 {1 / mesh.lattice().spacing.x, 1 / mesh.lattice().spacing.y}},
        listed_(volumes_to_list(mesh, problem.scheme.order)),
        tiles_(make_tiles(mesh, listed_,
                          is_streamed<Eq>(problem.scheme.order) ? kStreamedTile : kBufferedTile)),
        advance_tile_(kernels.of_order[problem.scheme.order - 1]),
        threads_(useful_threads(threads, mesh.cell_count())),
        band_kernel_(physics_, make_band(mesh, listed_, problem), 0) {
    for (const std::string& name : setup_.fields) faults_.push_back(name + " is not positive");
  }

  [[nodiscard]] const std::vector<std::string>& field_names() const override {
    return setup_.fields;
  }
  [[nodiscard]] const std::vector<std::string>& component_names() const override {
    return setup_.components;
  }
  [[nodiscard]] const std::vector<int>& listed() const override { return listed_; }

  [[nodiscard]] State initial_state() const override {
    // Kernels compute on solid cells and padding too. Ones are harmless there, as NaN would be
    // slow.
    State state(kConserved, std::vector<double>(mesh_.id_count() + lanes::kPadding, 1));
    for (int id = 0; id < mesh_.id_count(); ++id) {
      if (!mesh_.is_fluid(id)) continue;
      const Conserved<Eq> data = physics_.sample(physics_.initial, mesh_.sample_point(id), 0);
      for (int c = 0; c < kConserved; ++c) state[c][id] = data[c];
    }
    return state;
  }

  [[nodiscard]] std::vector<double> field(const State& state, int field) const override {
    std::vector<double> values(mesh_.id_count());
    for (int id = 0; id < mesh_.id_count(); ++id) {
      values[id] = physics_.equation.primitive(Physics<Eq>::read(state, id),
                                               physics_.medium.cell_value(id))[field];
    }
    return values;
  }

  [[nodiscard]] const char* fault(std::span<const double> values) const override {
    Conserved<Eq> state{};
    std::copy_n(values.begin(), kConserved, state.begin());
    if (physics_.equation.admissible(state)) return nullptr;
    const auto is_finite = [](double value) { return std::isfinite(value); };
    if (!std::all_of(state.begin(), state.end(), is_finite)) return "the solution is not finite";
    return faults_[state[0] > 0 ? kConserved - 1 : 0].c_str();
  }

  void balance_listed(const Stage& stage, std::span<double> balance,
                      std::span<double> inflow) override {
    survey_prescribed(stage.time);
    std::fill(balance.begin(), balance.end(), 0);
    const int listed_count = band_kernel_.band().listed_count;
    band_kernel_.for_each_flux(stage.from, [&](const BandFace& face, const auto& flux) {
      const double scale = stage.time_step * face.aperture;
      for (int c = 0; c < kConserved; ++c) {
        balance[face.inner * kConserved + c] -= scale * flux.inner[c];
        if (face.outer == Face::kBoundary) {
          inflow[c] -= scale * mesh_.uncut_size() * flux.physical[c];
        } else if (face.outer < listed_count) {
          balance[face.outer * kConserved + c] += scale * flux.outer[c];
        }
      }
    });
  }

  Survey advance_plain(const Stage& stage, const std::function<Survey()>& meanwhile) override {
    survey_prescribed(stage.time);  // which may throw, so it is done before any thread starts
    const Medium& medium = physics_.medium;
    const auto data_or_null = [](const std::vector<double>& values) {
      return values.empty() ? nullptr : values.data();
    };
    PlainStage<Eq> plain{physics_.equation};
    for (int c = 0; c < kConserved; ++c) {
      plain.from[c] = stage.from[c].data();
      plain.to[c] = stage.to[c].data();
      if (stage.mean_with != nullptr) plain.mean_with[c] = (*stage.mean_with)[c].data();
    }
    plain.cell_values = data_or_null(medium.cell_values());
    plain.face_velocities = {data_or_null(medium.face_velocities(0)),
                             data_or_null(medium.face_velocities(1))};
    plain.uniform_velocity = {medium.uniform_velocity().x, medium.uniform_velocity().y};
    plain.columns = mesh_.columns();
    plain.time_step = stage.time_step;
    plain.inverse_spacing = physics_.inverse_spacing;
    plain.limiter = physics_.limiter;

    plain.needs_rate = stage.needs_rate;
    const auto task = [&](int index) {
      return index == 0 ? meanwhile() : advance_tile_(plain, tiles_[index - 1]);
    };
    return share_out(1 + static_cast<int>(tiles_.size()), threads_, std::cref(task));
  }

  [[nodiscard]] Survey survey(const State& state, std::span<const int> ids) const override {
    LaneSurvey<double> survey;
    for (const int id : ids) {
      survey.include(physics_.equation, Physics<Eq>::read(state, id), physics_.inverse_spacing);
    }
    return {survey.rate, survey.magnitude};
  }

  Survey survey_prescribed(double time) override {
    physics_.medium.move_to(time);
    Survey survey = band_kernel_.move_to(time);
    survey.include({physics_.medium.largest_rate(), 0});
    return survey;
  }

  [[nodiscard]] bool prescribed_rate_varies() const override {
    return physics_.medium.depends_on_time();
  }

  Fluxes fluxes_of(int id, const State& state, double time, double /*time_step*/) override {
    physics_.medium.move_to(time);
    const Band band = make_band(mesh_, {id}, problem_);
    BandKernel<Eq> kernel(physics_, band, time);
    Fluxes result{{}, std::max(survey(state, {&id, 1}).rate, physics_.medium.rate_in(id))};
    kernel.for_each_flux(state, [&](const BandFace& /*face*/, const auto& flux) {
      const Face& shape = band.shapes[result.faces.size()];
      FaceRecord& record = result.faces.emplace_back();
      if (shape.on_boundary()) {
        record.boundary = shape.side;
      } else {
        record.neighbor = shape.neighbor;
      }
      record.length = shape.length;
      record.center = shape.center();
      record.normal = shape.normal;
      record.flux.assign(flux.inner.begin(), flux.inner.end());
    });
    return result;
  }

 private:
  static constexpr int kConserved = Eq::kConserved;
  static constexpr std::array kBufferedTile{kMostTileColumns, 64};
  static constexpr std::array kStreamedTile{8192, 32};

  static Eq checked_equation(EquationSetup& setup) {
    const Eq equation(setup);
    setup.check_names();
    return equation;
  }

  const Problem& problem_;
  const Mesh& mesh_;
  EquationSetup setup_;
  Physics<Eq> physics_;
  std::vector<int> listed_;
  std::vector<Tile> tiles_;
  Survey (*advance_tile_)(const PlainStage<Eq>&, const Tile&);
  int threads_;
  BandKernel<Eq> band_kernel_;
  std::vector<std::string> faults_;
};

}  // namespace umsrd
