// Contacts with no friction and no bounce. Where a vertex would pass an edge within a step, an
// impulse along the normal stops it just short, so that a film of fluid stays between the two.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "motion/free_body.hpp"

namespace umsrd {

/// It refers to the problem and the rulers.
class Contacts {
 public:
  Contacts(const Problem& problem, const meshing::Rulers& rulers);

  /// Changes the rates of the moves that have a mobility, and sets their contact impulses.
  /// `at_first` places a solid as it was at the start. Returns a solid that others crush, if any.
  /// If one `is_steered`, it gives up sooner, and returns one that is jammed too.
  std::optional<int> resolve(std::span<Move> moves, double time_step, bool is_steered,
                             const std::function<PlacedShape(int)>& at_first);

  /// Throws InputError if a body starts in another solid, and is not one that is meant to.
  void check_start(const std::function<PlacedShape(int)>& at_first);

 private:
  /// A solid and another, or else a side of the box, as -1 - Side.
  using Pair = std::pair<int, int>;

  struct Touch {
    Point place;
    Point normal;  ///< Toward the pair's first.
    double gap = 0;
  };

  [[nodiscard]] std::vector<Touch> touches(Pair pair,
                                           const std::function<PlacedShape(int)>& shape_of) const;
  void add_touches(const PlacedShape& vertices, const PlacedShape& edges, bool is_inverted,
                   double way, std::vector<Touch>& found) const;
  [[nodiscard]] bool overlap_deeply(Pair pair,
                                    const std::function<PlacedShape(int)>& shape_of) const;
  std::optional<double> least_gap(Pair pair, const std::function<PlacedShape(int)>& at_first);

  const Problem& problem_;
  const meshing::Rulers& rulers_;
  double cell_;
  double reach_;  ///< No two solids close by more in a step.
  std::map<Pair, std::optional<double>> least_gaps_;
};

}  // namespace umsrd
