// A recipe as a problem file, in the units and the orientation of its view.
#pragma once

#include <nlohmann/json.hpp>

#include "problem/names.hpp"
#include "problem/text.hpp"
#include "search/recipe.hpp"

namespace umsrd::search {

/// From the recipe's axes to the file's, with no change of length.
inline Point viewed(const Recipe& recipe, Point vector) {
  // Burgers' flux runs along the diagonal, so in 2D it has no mirror image or quarter turn.
  if (recipe.fluid == Fluid::Burgers && recipe.dimension == 2) return vector;
  if (recipe.view.is_mirrored) vector.x = -vector.x;
  return recipe.view.is_turned && recipe.dimension == 2 ? Point{-vector.y, vector.x} : vector;
}

inline Point unviewed(const Recipe& recipe, Point vector) {
  return {dot(viewed(recipe, {1, 0}), vector), dot(viewed(recipe, {0, 1}), vector)};
}

class ProblemWriter {
 public:
  explicit ProblemWriter(const Recipe& recipe)
      : recipe_(recipe), view_(recipe.view), X_(coordinate({1, 0})), Y_(coordinate({0, 1})) {}

  [[nodiscard]] std::string text() const {
    Json file{{"grid", grid()}, {"equation", equation()}, {"initial", fields(true)}};
    for (const Obstacle& obstacle : recipe_.obstacles)
      file["solids"].push_back(moving(solid(obstacle), obstacle));
    for (int side = 0; side < 2 * recipe_.dimension; ++side) {
      const Point outward = viewed(recipe_, side < 2 ? Point{side - 0.5, 0} : Point{0, side - 2.5});
      file["boundary"][outward.x < 0   ? "left"
                       : outward.x > 0 ? "right"
                       : outward.y < 0 ? "bottom"
                                       : "top"] = condition(side);
      if (recipe_.sides[side] == Boundary::Exact) file["exact"] = fields(false, false);
    }
    if (recipe_.jump) {
      for (const char* replaced : {"initial", "exact"}) file.erase(replaced);
      file["riemann"] = riemann(*recipe_.jump);
    }
    file["scheme"] = scheme();
    if (const Json list = inputs(); !list.empty()) file["inputs"] = list;
    file["end_time"] = recipe_.end_time * view_.time;
    if (recipe_.steady_tolerance > 0) file["steady"]["tolerance"] = recipe_.steady_tolerance;
    return file.dump();
  }

 private:
  using Json = nlohmann::ordered_json;

  static std::string number(double value) { return "(" + format_number(value) + ")"; }
  static std::string times(double factor, const std::string& formula) {
    return (factor == 1 ? "(" : number(factor) + "*(") + formula + ")";
  }

  [[nodiscard]] std::string coordinate(Point axis) const {
    const Point way = viewed(recipe_, axis);
    return std::string(way.x + way.y < 0 ? "(-" : "(") + (way.x != 0 ? "x/" : "y/") +
           format_number(view_.length) + ")";
  }

  [[nodiscard]] double speed_unit() const { return view_.length / view_.time; }

  [[nodiscard]] Json per_axis(Point values) const {
    return recipe_.dimension == 1 ? Json::array({values.x}) : Json::array({values.x, values.y});
  }

  [[nodiscard]] Json place(Point at) const { return per_axis(view_.length * viewed(recipe_, at)); }

  [[nodiscard]] Json grid() const {
    const auto [left, right, bottom, top] = recipe_.margins;
    const Point h = recipe_.spacing();
    const Point a = view_.length * viewed(recipe_, {-left * h.x, -bottom * h.y});
    const Point b = view_.length * viewed(recipe_, {1 + right * h.x, recipe_.width() + top * h.y});
    const Point cells =
        recipe_.refinement * viewed(recipe_, {1.0 * recipe_.cells[0] + left + right,
                                              1.0 * recipe_.cells[1] + bottom + top});
    Json grid{{"lower", per_axis({std::min(a.x, b.x), std::min(a.y, b.y)})},
              {"upper", per_axis({std::max(a.x, b.x), std::max(a.y, b.y)})},
              {"cells", per_axis({std::abs(cells.x), std::abs(cells.y)})}};
    for (const Sliver& sliver : recipe_.slivers) {
      const double center = (std::floor(sliver.position / h.x) + 0.5001) * h.x;
      grid["small_cells"].push_back(
          {{"position", place({center, 0})}, {"fraction", sliver.fraction}});
    }
    return grid;
  }

  [[nodiscard]] Json solid(const Obstacle& obstacle) const {
    using Shape = Obstacle::Shape;
    const Point at = obstacle.place;
    if (obstacle.shape == Shape::Disc) {
      return {{"circle", {{"center", place(at)}, {"radius", view_.length * obstacle.size}}}};
    }
    const Point along{std::cos(obstacle.angle), std::sin(obstacle.angle)};
    if (obstacle.shape == Shape::Ramp) {
      const Point foot = Point{at.x - 0.2, 0} - 0.1 * along;
      const Point crest = foot + (1 - foot.x) / along.x * along;
      return {{"polygon", {place(foot), place({9, -1}), place({9, crest.y}), place(crest)}}};
    }
    const Point half = obstacle.size * along;
    const double thickness = obstacle.shape == Shape::Bank ? obstacle.size : obstacle.thickness;
    const Point across = thickness * Point{-along.y, along.x};
    return {{"polygon",
             {place(at - half), place(at + half), place(at + half + across),
              place(at - half + across)}}};
  }

  [[nodiscard]] Json moving(Json solid, const Obstacle& obstacle) const {
    // A circle with a motion is a polygon from the start, and one without only once it is steered.
    if (obstacle.is_steered && obstacle.shape == Obstacle::Shape::Disc) solid["motion"]["x"] = 0;
    if (!obstacle.moves() || obstacle.is_steered) return solid;
    const std::string t = "t/" + number(view_.time);
    const std::string path =
        obstacle.swing == 0 ? t : "sin(" + times(obstacle.swing, t) + ")/" + number(obstacle.swing);
    const Point velocity = view_.length * viewed(recipe_, obstacle.velocity);
    const double handedness = cross(viewed(recipe_, {1, 0}), viewed(recipe_, {0, 1}));
    solid["motion"] = {{"x", times(velocity.x, path)},
                       {"y", times(velocity.y, path)},
                       {"angle", times(handedness * obstacle.spin * 180 / std::numbers::pi, path)}};
    if (obstacle.density > 0) solid["body"] = {{"density", obstacle.density * view_.amount}};
    return solid;
  }

  [[nodiscard]] Json inputs() const {
    Json list = Json::array();
    for (std::size_t i = 0; i < recipe_.obstacles.size(); ++i) {
      const Obstacle& obstacle = recipe_.obstacles[i];
      if (!obstacle.is_steered) continue;
      const Json target = place(2 * recipe_.end_time * obstacle.velocity);
      const double speed = speed_unit() * std::hypot(obstacle.velocity.x, obstacle.velocity.y);
      list.push_back(
          {{"time", 0}, {"steer", i}, {"x", target[0]}, {"y", target[1]}, {"speed", speed}});
    }
    if (recipe_.splash == 0) return list;
    const std::string near = "hypot(" + X_ + " - " + number(recipe_.source.x) + ", " + Y_ + " - " +
                             number(recipe_.source.y) + ") < 0.2";
    const bool is_gas = recipe_.fluid == Fluid::Gas;
    list.push_back({{"time", 0.5 * recipe_.end_time * view_.time},
                    {"add", {{is_gas ? "rho" : "h", times(recipe_.splash * view_.amount, near)}}}});
    return list;
  }

  [[nodiscard]] std::string bed() const {
    const Point way = recipe_.direction();
    std::string bed = "0";
    if (recipe_.drop > 0) {
      bed = times(recipe_.drop,
                  "1 - " + times(way.x, X_) + (way.y != 0 ? " - " + times(way.y, Y_) : ""));
    }
    if (recipe_.bumps == 0) return bed;
    return bed + " + " +
           times(recipe_.bumps,
                 "sin(11*" + X_ + ")" + (recipe_.is_planar ? "" : "*cos(8*" + Y_ + ")"));
  }

  [[nodiscard]] Json equation() const {
    if (recipe_.fluid == Fluid::Gas) return {{"type", "euler"}};
    if (recipe_.fluid == Fluid::Burgers) return {{"type", "burgers"}};
    if (recipe_.fluid == Fluid::Tracer) {
      return {{"velocity", per_axis(speed_unit() * viewed(recipe_, recipe_.direction()))}};
    }
    return {{"type", "shallow_water"},
            {"gravity", speed_unit() * speed_unit() / view_.amount},
            {"bed", times(view_.amount, bed())},
            {"manning", recipe_.manning * std::pow(view_.amount, 7.0 / 6) /
                            (std::sqrt(view_.length) * speed_unit())}};
  }

  /// The edges of a slab lie on grid lines, so that every refinement starts from the same data.
  [[nodiscard]] std::string disturbance() const {
    const auto distance = [&](const std::string& axis, double center, double spacing) {
      return "abs(" + axis + " - " + number(std::round(center / spacing) * spacing) + ")";
    };
    const Point h = recipe_.spacing();
    const std::string x = distance(X_, recipe_.source.x, h.x);
    const std::string y = recipe_.is_planar ? "0" : distance(Y_, recipe_.source.y, h.y);
    if (recipe_.disturbance == Disturbance::None) return "0";
    if (recipe_.disturbance == Disturbance::Pulse) {
      return times(recipe_.amplitude, "max(0, 1 - 25*(" + x + "^2 + " + y + "^2))^2");
    }
    return times(recipe_.amplitude, x + " < " + number(std::round(0.15 / h.x) * h.x) + " && " + y +
                                        " < " + number(2 * h.y));
  }

  /// The depth with no disturbance.
  [[nodiscard]] std::string depth() const {
    if (recipe_.fill == Fill::Lake) return "max(0, 1 - (" + bed() + "))";
    return recipe_.fill == Fill::Sheet ? "1" : "0";
  }

  [[nodiscard]] std::string density() const {
    if (recipe_.layers == 0) return "1.4";
    return "1.4*(1 + " + times(recipe_.layers, "sin(9*" + X_ + " + 7*" + Y_ + ")") + ")";
  }

  /// The share of the stream that the left side admits.
  [[nodiscard]] std::string opening() const {
    const std::string across = "((" + Y_ + " - " + number(recipe_.opening_center) + ")/" +
                               number(recipe_.opening_width) + ")";
    const std::array<std::string, 4> profiles{"1", "(abs(" + across + ") < 0.5)",
                                              "exp(-pi*" + across + "^2)",
                                              "1.5*max(0, 1 - 4*" + across + "^2)"};
    const std::string& profile = profiles[static_cast<std::size_t>(recipe_.opening)];
    if (!recipe_.opens_gradually) return profile;
    return profile + "*2*t/" + number(recipe_.end_time * view_.time);
  }

  /// Those at the start, or else those of the undisturbed stream.
  [[nodiscard]] Json fields(bool is_initial, bool may_give_surface = true) const {
    const std::string raised = is_initial ? " + " + disturbance() : "";
    if (!recipe_.has_momentum()) {
      const double unit =
          recipe_.fluid == Fluid::Tracer ? view_.amount : speed_unit() * viewed(recipe_, {1, 0}).x;
      return {{"u", times(unit, "1" + raised)}};
    }
    Json fields;
    if (recipe_.fluid == Fluid::Gas) {
      fields["rho"] = times(view_.amount, density() + "*(1" + raised + ")^(5/7)");
      fields["p"] = times(view_.amount * speed_unit() * speed_unit(), "1" + raised);
    } else if (recipe_.fill == Fill::Lake && may_give_surface) {
      fields["surface"] = times(view_.amount, "1" + raised);
    } else {
      fields["h"] =
          times(view_.amount, times(is_initial ? recipe_.first_depth : 1, depth()) + raised);
    }
    const double speed = is_initial && recipe_.starts_still ? 0 : recipe_.speed;
    const Point velocity = speed * speed_unit() * viewed(recipe_, recipe_.direction());
    fields["u"] = velocity.x;
    if (recipe_.dimension == 2) fields["v"] = velocity.y;
    return fields;
  }

  [[nodiscard]] Json riemann(const std::array<double, 3>& beyond) const {
    const Point normal = viewed(recipe_, recipe_.direction());
    const double way = recipe_.dimension == 1 ? normal.x : 1;
    const auto state = [&](double amount, double u, double p) -> Json {
      u *= way * speed_unit();
      if (recipe_.fluid == Fluid::Burgers) return {{"u", u}};
      if (recipe_.fluid == Fluid::Tracer) return {{"u", view_.amount * amount}};
      if (recipe_.fluid == Fluid::Water) return {{"h", view_.amount * amount}, {"u", u}};
      return {{"rho", 1.4 * view_.amount * amount},
              {"u", u},
              {"p", view_.amount * speed_unit() * speed_unit() * p}};
    };
    Json riemann{{way > 0 ? "left" : "right", state(1, recipe_.speed, 1)},
                 {way > 0 ? "right" : "left", state(beyond[0], beyond[1], beyond[2])},
                 {"position", place(recipe_.source)}};
    if (recipe_.dimension == 2)
      riemann["angle"] = std::atan2(normal.y, normal.x) * 180 / std::numbers::pi;
    return riemann;
  }

  [[nodiscard]] Json condition(int side) const {
    const Boundary type = recipe_.sides[side];
    std::string name(spell(type, boundary_names));
    if (!has_values(type)) return name;
    Json object{{"type", name}};
    const double pressure = view_.amount * speed_unit() * speed_unit();
    const double warming = 1 + 0.2 * recipe_.speed * recipe_.speed;
    if (type == Boundary::State) {
      object.update(fields(false));
      if (side == 0 && recipe_.fluid == Fluid::Tracer) object["u"] = times(view_.amount, opening());
    } else if (type == Boundary::Discharge) {
      object["value"] = times(view_.amount * speed_unit() * recipe_.speed * recipe_.entry(side),
                              depth() + "*" + opening());
    } else if (type == Boundary::Depth) {
      object["value"] = times(view_.amount, depth());
    } else if (type == Boundary::Pressure) {
      object["value"] = pressure;
    } else if (type == Boundary::Total) {
      object["p"] = pressure * std::pow(warming, 3.5);
      object["rho"] = times(view_.amount * std::pow(warming, 2.5), density());
    }
    return object;
  }

  [[nodiscard]] Json scheme() const {
    Json scheme{{"order", recipe_.order},           {"limiter", recipe_.limiter},
                {"integrator", recipe_.integrator}, {"flux", recipe_.flux},
                {"stabilizer", recipe_.stabilizer}, {"cfl", recipe_.cfl}};
    if (recipe_.dimension == 2) scheme["target_fraction"] = std::max(0.5, recipe_.cfl);
    if (recipe_.dimension == 1) scheme["neighborhood"] = view_.is_mirrored ? "right" : "left";
    if (recipe_.low_mach) scheme["low_mach"] = true;
    return scheme;
  }

  const Recipe& recipe_;
  const View& view_;
  std::string X_;
  std::string Y_;
};

inline std::string problem_file(const Recipe& recipe) {
  return ProblemWriter(recipe).text();
}

}  // namespace umsrd::search
