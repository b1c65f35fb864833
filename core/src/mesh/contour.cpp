#include "mesh/contour.hpp"

#include <map>
#include <set>
#include <utility>

namespace umsrd::meshing {
namespace {

/// The column and row of a cell, or of a sample on the finer grid.
using Index = std::array<int, 2>;
/// The step from a sample to the next one along an axis.
using Step = std::pair<Index, int>;

Index moved(Index index, int axis, int by) {
  index[axis] += by;
  return index;
}

class Tracer {
 public:
  Tracer(const Expression& function, const Rulers& rulers) : function_(function), rulers_(rulers) {}

  Contour trace() {
    queue_likely_cells();
    while (!queue_.empty()) {
      const Index cell = queue_.back();
      queue_.pop_back();
      sample(cell);
      march(cell);
      inspect_sides(cell);
    }
    std::set<Step> entered;
    for (const auto& [from, to] : links_) entered.insert(to);
    std::vector<Step> starts;
    for (const auto& [from, to] : links_) {
      if (entered.count(from) == 0) starts.push_back(from);
    }
    for (const Step& start : starts) follow(start);
    while (!links_.empty()) follow(links_.begin()->first);
    return std::move(contour_);
  }

 private:
  static constexpr int kSteps = kSamplesPerCell;

  [[nodiscard]] Point position(Index sample) const {
    const auto coordinate = [&](int axis) {
      const Ruler& ruler = rulers_[axis];
      return ruler.line(sample[axis] / kSteps) + ruler.spacing() * (sample[axis] % kSteps) / kSteps;
    };
    return {coordinate(0), coordinate(1)};
  }

  /// A function can vanish on a side of the box with no surface there, if it has one sign both
  /// inside and beyond. Then its value just inside stands for that on the side.
  [[nodiscard]] double value_at(Point point) const {
    const double value = function_.finite_at(point);
    const auto inward = [&](int axis) {
      const Ruler& ruler = rulers_[axis];
      const double depth = std::max(1e-6 * ruler.spacing(), 1e3 * ruler.rounding());
      return along(point, axis) <= ruler.lower   ? depth
             : along(point, axis) >= ruler.upper ? -depth
                                                 : 0;
    };
    const Point step{inward(0), inward(1)};
    if (step == Point{}) return value;
    const double inside = function_(point + step);
    const double beyond = function_(point - step);
    const bool has_one_sign = (inside > 0 && beyond > 0) || (inside < 0 && beyond < 0);
    return has_one_sign && std::abs(value) < 1e-2 * std::abs(inside) ? inside : value;
  }

  [[nodiscard]] bool negative_at(Point point) const { return value_at(point) < 0; }

  void queue(Index cell) {
    if (cell[0] < 0 || cell[0] >= rulers_[0].cells) return;
    if (cell[1] < 0 || cell[1] >= rulers_[1].cells) return;
    if (queued_.insert(cell).second) queue_.push_back(cell);
  }

  [[nodiscard]] std::vector<double> node_values(int row) const {
    const double y = rulers_[1].line(std::min(row, rulers_[1].cells));
    std::vector<double> values(rulers_[0].cells + 1);
    for (int i = 0; i <= rulers_[0].cells; ++i) {
      values[i] = function_.finite_at({rulers_[0].line(i), y});
    }
    return values;
  }

  /// The cells round each node whose value is less than its change to the nodes beside it. A grid
  /// too coarse to show such changes is searched whole, and so is the first column of any grid.
  void queue_likely_cells() {
    const int columns = rulers_[0].cells;
    const int rows = rulers_[1].cells;
    const bool coarse = std::min(columns, rows) < 3 || std::max(columns, rows) <= 32;
    std::vector<double> here = node_values(0);
    std::vector<double> below = here;
    for (int j = 0; j <= rows; ++j) {
      std::vector<double> above = node_values(j + 1);
      queue({0, j});
      for (int i = 0; i <= columns; ++i) {
        const auto change = [value = here[i]](double a, double b) {
          return std::max(std::abs(a - value), std::abs(b - value));
        };
        const double reach = change(here[std::max(i - 1, 0)], here[std::min(i + 1, columns)]) +
                             change(below[i], above[i]);
        if (!coarse && (reach == 0 || std::abs(here[i]) > reach)) continue;
        for (int corner = 0; corner < 4; ++corner) queue({i - corner % 2, j - corner / 2});
      }
      below = std::exchange(here, std::move(above));
    }
  }

  void sample(Index cell) {
    origin_ = {cell[0] * kSteps, cell[1] * kSteps};
    for (int j = 0; j <= kSteps; ++j) {
      for (int i = 0; i <= kSteps; ++i) {
        values_[j][i] = value_at(position({origin_[0] + i, origin_[1] + j}));
      }
    }
  }

  /// The value at a sample of the cell in hand.
  [[nodiscard]] double value(Index sample) const {
    return values_[sample[1] - origin_[1]][sample[0] - origin_[0]];
  }

  /// Going counterclockwise round a square, the curve starts where the values stop being negative.
  void march(Index cell) {
    for (int square = 0; square < kSteps * kSteps; ++square) {
      const Index low{cell[0] * kSteps + square % kSteps, cell[1] * kSteps + square / kSteps};
      const Index right = moved(low, 0, 1);
      const Index up = moved(low, 1, 1);
      const std::array corners{value(low), value(right), value(moved(up, 0, 1)), value(up)};
      const std::array<Step, 4> sides{{{low, 0}, {right, 1}, {up, 0}, {low, 1}}};
      const auto corner = [&corners](int k) { return corners[k % 4]; };
      for (int start = 0; start < 4; ++start) {
        if (corner(start) >= 0 || corner(start + 1) < 0) continue;
        // If signs alternate, the bilinear interpolant says which pair of corners is joined.
        const bool joined =
            corner(start) * corner(start + 2) >= corner(start + 1) * corner(start + 3);
        int end = start;
        do {
          end += joined ? 1 : 3;
        } while (corner(end) < 0 || corner(end + 1) >= 0);
        links_[sides[start]] = sides[end % 4];
      }
    }
  }

  /// Follows the surface into the next cell, so that no curve ends inside the box.
  void inspect_sides(Index cell) {
    for (int side = 0; side < 4; ++side) {
      const int axis = side / 2;
      const int outward = side % 2 == 0 ? -1 : 1;
      const Index next = moved(cell, axis, outward);
      const bool on_box = next[axis] < 0 || next[axis] == rulers_[axis].cells;
      const auto vanishes = [&](Index sample) {
        const double change = value(moved(sample, axis, -outward)) - value(sample);
        return std::abs(value(sample)) * rulers_[axis].spacing() <
               std::abs(change) * kSteps * rulers_[axis].rounding();
      };
      for (int k = 0; k < kSteps; ++k) {
        const Index from = moved(moved(origin_, axis, side % 2 * kSteps), 1 - axis, k);
        const Index to = moved(from, 1 - axis, 1);
        if ((value(from) < 0) != (value(to) < 0)) queue(next);
        if (!on_box) continue;
        if (vanishes(from) && vanishes(to)) {
          contour_.zero_on_sides.push_back({position(from), position(to)});
        }
        if (side == 0 && (value(from) < 0 || value(to) < 0)) {
          const auto end = [&](Index at) { return value(at) < 0 ? position(at) : root({from, 1}); };
          contour_.negative_on_left.push_back({end(to).y, end(from).y});
        }
      }
    }
  }

  /// Bisection, which needs nothing of the function but its sign.
  [[nodiscard]] Point root(const Step& step) const {
    const int axis = step.second;
    Point inside = position(step.first);
    Point outside = position(moved(step.first, axis, 1));
    if (!negative_at(inside)) std::swap(inside, outside);
    // A shallow crossing is ill conditioned, so look across the step for a surface through an end.
    const Point across = point_on(axis, 0, rulers_[1 - axis].rounding());
    for (const Point nudge : {across, -across}) {
      if (negative_at(nearest_in_box(rulers_, outside + nudge))) return outside;
    }
    for (const Point nudge : {across, -across}) {
      if (!negative_at(nearest_in_box(rulers_, inside + nudge))) return inside;
    }
    while (std::abs(along(outside - inside, axis)) > rulers_[axis].rounding() / kSnap) {
      const Point middle = 0.5 * (inside + outside);
      if (middle == inside || middle == outside) break;
      (negative_at(middle) ? inside : outside) = middle;
    }
    return outside;
  }

  void follow(const Step start) {
    Curve& curve = contour_.curves.emplace_back();
    for (Step step = start; !curve.closed;) {
      const Point at = root(step);
      const Spot spot = spot_at(rulers_, at);
      const Spot size = cell_size(rulers_);
      curve.vertices.push_back({at, spot.x % size.x == 0 || spot.y % size.y == 0});
      const auto link = links_.find(step);
      if (link == links_.end()) return;
      step = link->second;
      links_.erase(link);
      curve.closed = step == start;
    }
  }

  const Expression& function_;
  const Rulers& rulers_;
  std::set<Index> queued_;
  std::vector<Index> queue_;
  Index origin_{};
  std::array<std::array<double, kSteps + 1>, kSteps + 1> values_{};
  /// From each step that the surface crosses to the next one.
  std::map<Step, Step> links_;
  Contour contour_;
};

}  // namespace

Contour trace_contour(const Expression& function, const Rulers& rulers) {
  return Tracer(function, rulers).trace();
}

}  // namespace umsrd::meshing
