#include "tube.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace umsrd::verification {
namespace {

std::string placed(std::string text, const std::string& place) {
  for (std::size_t at = text.find('$'); at != std::string::npos; at = text.find('$')) {
    text.replace(at, 1, place);
  }
  return text;
}

std::string pair_text(Point point) {
  return "[" + Expression(point.x).text() + "," + Expression(point.y).text() + "]";
}

/// Any slivers begin at `first_small`. Open ends move by `shift`.
Simulation on_line(const Tube& tube, int cells, std::optional<double> first_small = {},
                   double shift = 0) {
  if (tube.ends == "wall") shift = 0;
  Settings settings{"equation=" + placed(tube.equation, "x"),
                    setting("grid.cells", cells),
                    setting("grid.lower", shift),
                    setting("grid.upper", 1 + shift),
                    setting("end_time", tube.end_time),
                    "boundary.left=" + tube.ends,
                    "boundary.right=" + tube.ends};
  for (const auto& [name, text] : tube.initial)
    settings.push_back("initial." + name + "=" + placed(text, "x"));
  if (first_small) settings.push_back(slivers(*first_small, 0.1));
  return solve(R"({"grid": {"cells": [1]}})", settings);
}

/// A channel ten cells wide. Open ends are where it leaves the box.
Simulation in_channel(const Tube& tube, Point along, Point offset) {
  const double h = 1.0 / tube.cells;
  const Point across = 5 * h * Point{-along.y, along.x};
  const bool is_closed = tube.ends == "wall";
  const Point start = (is_closed ? 0 : -0.5) * along;
  const Point end = (is_closed ? 1 : 1.5) * along;
  const int margin = is_closed ? 8 : 0;
  const Point cells{std::ceil(along.x / h) + 2 * margin, std::ceil(along.y / h) + 24};
  const Point lower = -h * (offset + Point{1.0 * margin, 12});
  const std::string place = "(c*x + s*y)";
  Settings settings{setting("parameters.c", along.x),
                    setting("parameters.s", along.y),
                    "equation=" + placed(tube.equation, place),
                    setting("end_time", tube.end_time),
                    "grid.cells=" + pair_text(cells),
                    "grid.lower=" + pair_text(lower),
                    "grid.upper=" + pair_text(lower + h * cells),
                    "solids[0].polygon=[" + pair_text(start - across) + "," +
                        pair_text(end - across) + "," + pair_text(end + across) + "," +
                        pair_text(start + across) + "]"};
  for (const auto& [name, text] : tube.initial) {
    const std::string value = "(" + placed(text, place) + ")";
    settings.push_back("initial." + name + "=" + (name == "u" ? "c*" : "") + value);
    if (name == "u") settings.push_back("initial.v=s*" + value);
  }
  for (const char* side : {"left", "right"})
    settings.push_back(std::string("boundary.") + side + "=" + tube.ends);
  return solve(R"({"grid": {"cells": [1, 1]}, "solids": [{"invert": true}],
    "boundary": {"bottom": "wall", "top": "wall"}})",
               settings);
}

}  // namespace

Checks check_tube(const Tube& tube, Effort effort) {
  const std::function<double(Point)> reference =
      tube.exact ? [&](Point place) { return tube.exact(place.x); }
                 : sampled(on_line(tube, 16 * tube.cells), tube.field, 1.0 / tube.cells);
  const auto error = [&](const Simulation& run, Point along = {1, 0}) {
    return relative_error(
        run, tube.field, [&](Point at) { return reference({dot(at, along), 0}); }, tube.level);
  };
  const double uncut = error(on_line(tube, tube.cells));
  const double finer = error(on_line(tube, 4 * tube.cells));
  double worst_uncut = uncut;
  std::vector<double> through_line;
  std::vector<double> channels;
  for (const Point offset : placements(effort)) {
    // Data are taken at cell centers, so a jump that is off the grid lines starts out of place.
    worst_uncut =
        std::max(worst_uncut, error(on_line(tube, tube.cells, {}, offset.x / tube.cells)));
    through_line.push_back(error(on_line(tube, tube.cells, 0.1 + 0.05 * offset.x)));
    const double angle = (45 - 40 * offset.x) * std::numbers::pi / 180;
    const Point along{std::cos(angle), std::sin(angle)};
    channels.push_back(error(in_channel(tube, along, offset), along));
  }
  const std::string against = tube.exact ? "the exact solution" : "a fine run";
  Check through_slivers = near_uncut("L1 error through slivers", through_line, worst_uncut);
  through_slivers.known = tube.sliver_miss;
  Check tilted = near_uncut("L1 error in a tilted channel", channels, worst_uncut);
  tilted.known = tube.channel_miss;
  return {order_at_least("Order of the uncut error in " + tube.field + ", against " + against,
                         {std::log2(uncut / finer) / 2}, 0.5),
          through_slivers, tilted};
}

}  // namespace umsrd::verification
