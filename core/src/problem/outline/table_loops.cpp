// From the rows of a table to loops. Selig's order runs round an airfoil from its trailing edge,
// and the other orders are put into that one.
#include <algorithm>
#include <cmath>

#include "geometry/overlay.hpp"
#include "problem/limits.hpp"
#include "problem/outline/readers.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

using TableRows = std::vector<TableRow>;

std::vector<Point> points_in(const TableRows& rows) {
  std::vector<Point> points;
  for (const TableRow& row : rows) points.push_back(row.point);
  return points;
}

using meshing::distance_between;

void drop_repeats(TableRows& rows) {
  const auto is_same = [](const TableRow& a, const TableRow& b) { return a.point == b.point; };
  rows.erase(std::unique(rows.begin(), rows.end(), is_same), rows.end());
}

/// Lednicer's order has a row of two counts, then each surface from the leading edge backward.
void undo_lednicer_order(TableRows& rows) {
  const Point counts = rows[0].point;
  const auto is_count = [](double value) { return value >= 2 && value == std::floor(value); };
  if (!is_count(counts.x) || !is_count(counts.y)) return;

  const auto upper = rows.begin() + 1;
  const auto is_lower = [&](const TableRow& row) { return row.point.y < counts.y; };
  const auto has_unit_size = [](const TableRow& row) { return dot(row.point, row.point) < 1.5; };
  const bool are_small = std::all_of(upper, rows.end(), has_unit_size);
  const std::size_t points = rows.size() - 1;
  if (counts.x + counts.y != static_cast<double>(points)) {
    if (points < 6 || !are_small) return;
    fail_on_line(rows[0].line, "these look like the counts of a Lednicer file, but " +
                                   std::to_string(points) + " points follow");
  }
  const auto lower = upper + static_cast<std::ptrdiff_t>(counts.x);
  const bool both_run_backward =
      upper->point.x < lower[-1].point.x && lower->point.x < rows.back().point.x;
  if (!both_run_backward && !are_small) return;
  if (!both_run_backward ||
      (upper->point != lower->point && !std::all_of(upper, rows.end(), is_lower))) {
    fail_on_line(rows[0].line,
                 "this may be a point or the counts of a Lednicer file; list the points "
                 "in order round the outline, starting from another");
  }
  std::reverse(upper, lower);
  rows.erase(rows.begin());
}

/// A loop that is too tangled to judge here is left to the mesher.
std::optional<Point> self_crossing(const meshing::Overlay& overlay) {
  return overlay.is_too_tangled() ? overlay.edge_crossing() : overlay.orientation().crossing;
}

/// Two surfaces with no counts both run the same way along x, so there is one long step back. They
/// are taken as such only if they make no simple loop in the given order.
void join_surfaces(TableRows& rows) {
  const Loops given{points_in(rows)};
  const std::vector<Point>& points = given[0];
  const auto [left, right] = meshing::extent(given, 0);
  const double chord = right - left;
  for (const double way : {1, -1}) {
    std::vector<std::size_t> steps_back;
    for (std::size_t k = 1; k < points.size(); ++k) {
      if (way * (points[k - 1].x - points[k].x) > 0.01 * chord) steps_back.push_back(k);
    }
    if (steps_back.size() != 1 || steps_back[0] < 3 || steps_back[0] + 2 > points.size()) continue;
    const std::size_t second = steps_back[0];
    const double start_gap = distance_between(points[0], points[second]);
    const double end_gap = distance_between(points[second - 1], points.back());
    if (std::max(start_gap, end_gap) > 0.6 * chord ||
        way * (points[second - 1].x - points[second].x) < 0.4 * chord)
      continue;
    if (start_gap > 0 && end_gap > 0 && !self_crossing(meshing::Overlay({given}))) continue;
    const auto middle = rows.begin() + static_cast<std::ptrdiff_t>(second);
    way > 0 ? std::reverse(rows.begin(), middle) : std::reverse(middle, rows.end());
    return drop_repeats(rows);
  }
}

/// XFOIL and MSES part the elements of an airfoil with the row 999 999.
std::vector<TableRows> split_into_elements(const TableRows& rows) {
  std::vector<TableRows> elements(1);
  for (const TableRow& row : rows) {
    if (row.point != Point{999, 999} || dot(rows[0].point, rows[0].point) >= 100) {
      elements.back().push_back(row);
    } else if (!elements.back().empty()) {
      elements.emplace_back();
    }
  }
  return elements;
}

/// A loop ends where its first point comes again.
void append_loops(const TableRows& rows, std::vector<TableRows>& loops) {
  bool is_open = false;
  for (const TableRow& row : rows) {
    if (!is_open) loops.emplace_back();
    is_open = !is_open || row.point != loops.back().front().point;
    if (is_open) loops.back().push_back(row);
  }
}

[[noreturn]] void fail_at_crossing(const TableRows& rows, Point crossing, const std::string& what) {
  const auto nearest =
      std::min_element(rows.begin(), rows.end(), [&](const TableRow& a, const TableRow& b) {
        return distance_between(a.point, crossing) < distance_between(b.point, crossing);
      });
  fail_on_line(nearest->line, what + " near this point, at " + format_point(crossing));
}

/// A thin trailing edge may cross itself once its numbers are rounded. This gives the loop without
/// such slivers, or nothing if they are thicker than `precision` on average.
Loops without_crossed_slivers(const std::vector<Point>& loop, const meshing::Overlay& overlay,
                              double precision) {
  if (overlay.is_too_tangled()) return {};
  const int sign = meshing::signed_area(loop) > 0 ? 1 : -1;
  const auto is_kept = [sign](const meshing::Winding& winding) {
    return meshing::turns_of(winding) == sign;
  };
  const auto is_stray = [&](const meshing::Winding& winding) {
    return !winding.empty() && !is_kept(winding);
  };
  for (const std::vector<Point>& sliver : overlay.boundary(is_stray)) {
    const double thickness = meshing::signed_area(sliver) / meshing::size_of({sliver});
    if (thickness > std::min(precision, 1e-4 * meshing::size_of({loop}))) return {};
  }
  return overlay.boundary(is_kept);
}

}  // namespace

Loops loops_in_table(PointTable table, Crossings crossings) {
  if (!table.rows.empty()) undo_lednicer_order(table.rows);
  for (const TableRow& row : table.rows) {
    on_line(row.line, [&] { meshing::require_moderate(row.point); });
  }
  std::vector<TableRows> listed;
  for (TableRows& element : split_into_elements(table.rows)) {
    drop_repeats(element);
    join_surfaces(element);
    append_loops(element, listed);
  }
  if (listed.empty())
    throw InputError({}, "an outline needs at least 3 points, with x and y on each line; found 0");
  limits::enforce(listed.size(), limits::loops, {}, "loops");

  Loops loops;
  for (const TableRows& rows : listed) {
    if (rows.size() < 3) {
      fail_on_line(rows[0].line,
                   "a loop needs at least 3 points, with x and y on each line; the one that starts "
                   "here has " +
                       std::to_string(rows.size()));
    }
    Loops own{points_in(rows)};
    const meshing::Overlay overlay({own});
    if (const auto crossing = self_crossing(overlay)) {
      Loops mended = without_crossed_slivers(own[0], overlay, table.precision);
      if (!mended.empty() && (mended.size() == 1 || crossings == Crossings::Refuse)) {
        own = std::move(mended);
      } else if (crossings == Crossings::Refuse) {
        fail_at_crossing(rows, *crossing, "the outline crosses itself");
      }
    }
    loops.insert(loops.end(), own.begin(), own.end());
  }
  if (const auto crossing =
          listed.size() > 1 ? meshing::Overlay({loops}).edge_crossing() : std::nullopt) {
    fail_at_crossing(table.rows, *crossing,
                     "shapes that overlap need a file each, but two loops cross");
  }
  return loops;
}

}  // namespace umsrd
