#include "stepping/force_watch.hpp"

#include <algorithm>
#include <cmath>

namespace umsrd {
namespace {

/// How much further a mean would go, if its changes kept their ratio or at least did not grow.
double drift_to_come(const std::array<double, 3>& means, double time_left) {
  const double last = means[2] - means[1];
  const double ratio = last / (means[1] - means[0]);
  if (!(ratio > 0)) return 0;
  return std::abs(last) * (ratio < 1 ? std::min(time_left, ratio / (1 - ratio)) : time_left);
}

}  // namespace

bool ForceWatch::has_settled(const std::vector<Force>& by_solid, double elapsed, double time_left,
                             double tolerance) {
  std::vector<double> forces;
  double allowed = 0;
  for (const Force& force : by_solid) {
    forces.push_back(force.x);
    forces.push_back(force.y);
    allowed = std::max(allowed, tolerance * std::hypot(force.x, force.y));
  }

  bool is_narrow = !records_.empty();
  for (std::size_t k = 0; k < records_.size(); ++k) {
    Record& record = records_[k];
    record.least = std::min(record.least, forces[k]);
    record.most = std::max(record.most, forces[k]);
    record.integral += elapsed * forces[k];
    is_narrow = is_narrow && record.most - record.least < allowed;  // never with no force at all
  }
  if (!is_narrow) {
    *this = {};
    for (const double force : forces) records_.push_back({force, force});
    return false;
  }
  time_ += elapsed;
  if (time_ < 1) return false;
  double drift = 0;
  for (Record& record : records_) {
    record.means = {record.means[1], record.means[2], record.integral / time_};
    record.integral = 0;
    drift = std::max(drift, drift_to_come(record.means, time_left));
  }
  time_ = 0;
  return ++crossings_ >= 3 && drift < allowed;
}

}  // namespace umsrd
