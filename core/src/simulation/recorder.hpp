// Keeps the stages of a step, and answers questions about one volume in them.
#pragma once

#include <vector>

#include "stepping/numbering.hpp"
#include "stepping/stabilized_scheme.hpp"
#include "umsrd/record.hpp"

namespace umsrd {

class Recorder {
 public:
  Recorder(const Problem& problem, const Mesh& mesh, BaseScheme& base, const Numbering& numbering,
           const StabilizedScheme& scheme);

  void start(std::int64_t step, double time);
  /// Call just after the scheme has run the stage.
  void add(const Stage& stage);

  [[nodiscard]] const StepRecord& record() const { return record_; }
  [[nodiscard]] VolumeRecord inspect(int volume, int stage) const;
  /// The scheme's neighborhoods, with volumes by number.
  [[nodiscard]] const std::vector<Neighborhood>& neighborhoods() const { return neighborhoods_; }

 private:
  [[nodiscard]] std::vector<ShareRecord> shares(const VolumeRecord& volume,
                                                const StageRecord& stage) const;

  struct Input {
    State state;
    double time;
  };

  const Problem& problem_;
  const Mesh& mesh_;
  BaseScheme& base_;
  const Numbering& numbering_;
  const StabilizedScheme& scheme_;
  std::vector<Neighborhood> neighborhoods_;
  StepRecord record_;
  std::vector<Input> inputs_;
};

}  // namespace umsrd
