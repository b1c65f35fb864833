#include "redistribution/neighborhoods.hpp"

#include <cmath>

namespace umsrd {
namespace {

// Components of a normal tie if they are this close, relative to its length.
constexpr double kNormalSlack = 1e-9;

using Step = std::array<int, 2>;

/// One neighborhood as it grows.
class Growth {
 public:
  Growth(const std::vector<Volume>& volumes, double target)
      : volumes_(volumes), target_(target), taken_by_(volumes.size(), -1) {}

  void start(int owner) {
    owner_ = owner;
    members_.clear();
    size_ = 0;
    add(owner);
  }

  [[nodiscard]] const std::vector<int>& members() const { return members_; }
  [[nodiscard]] bool is_short() const { return is_short_of(size_, target_); }

  /// The neighbor along the normal's larger component; then, or on a tie, the other neighbor and
  /// the diagonal one.
  void follow(Point normal) {
    const double slack = kNormalSlack * (std::abs(normal.x) + std::abs(normal.y));
    const double lead = std::abs(normal.x) - std::abs(normal.y);
    const Step sideways{normal.x > 0 ? 1 : -1, 0};
    const Step upright{0, normal.y > 0 ? 1 : -1};
    if (std::abs(lead) > slack) add_across(owner_, lead > 0 ? sideways : upright);
    if (!is_short() || std::abs(normal.x) <= slack || std::abs(normal.y) <= slack) return;
    for (const Link& link : volumes_[owner_].links) {
      if (link.step != sideways && link.step != upright) continue;
      add(link.neighbor);
      add_across(link.neighbor, link.step == sideways ? upright : sideways);
    }
  }

  void add_block(int reach) {
    for (const auto& near : connected_block(volumes_, owner_, {reach, reach})) add(near.volume);
  }

  /// Adds rings until the target is reached or the fluid runs out.
  void add_rings() {
    for (std::size_t inner = 0; is_short() && inner < members_.size();) {
      for (const std::size_t outer = members_.size(); inner < outer; ++inner) {
        for (const Link& link : volumes_[members_[inner]].links) add(link.neighbor);
      }
    }
  }

 private:
  void add(int volume) {
    if (taken_by_[volume] == owner_) return;
    taken_by_[volume] = owner_;
    members_.push_back(volume);
    size_ += volumes_[volume].fraction;
  }

  void add_across(int volume, Step step) {
    for (const Link& link : volumes_[volume].links) {
      if (link.step == step) add(link.neighbor);
    }
  }

  const std::vector<Volume>& volumes_;
  double target_;
  std::vector<int> taken_by_;
  int owner_ = 0;
  std::vector<int> members_;
  double size_ = 0;
};

}  // namespace

std::vector<Neighborhood> choose_neighborhoods(const std::vector<Volume>& volumes,
                                               const RedistributionOptions& options) {
  std::vector<Neighborhood> neighborhoods;
  std::vector<bool> in_pocket(volumes.size());
  Growth growth(volumes, options.target_fraction);
  for (int owner = 0; owner < static_cast<int>(volumes.size()); ++owner) {
    growth.start(owner);
    if (in_pocket[owner] || !growth.is_short()) continue;
    switch (options.neighborhood) {
      case NeighborhoodRule::Left:
        growth.follow({-1, 0});
        break;
      case NeighborhoodRule::Right:
        growth.follow({1, 0});
        break;
      case NeighborhoodRule::Normal:
        growth.follow(volumes[owner].wall_normal);
        break;
      case NeighborhoodRule::Central:
        growth.add_block(1);
        if (growth.is_short()) growth.add_block(2);
        break;
    }
    growth.add_rings();
    if (growth.is_short()) {
      for (const int member : growth.members()) in_pocket[member] = true;
    }
    neighborhoods.push_back({owner, growth.members(), {}});
  }
  return neighborhoods;
}

}  // namespace umsrd
