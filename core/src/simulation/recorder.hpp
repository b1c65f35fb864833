// Repeats the stages of a step to keep their insides, and answers questions about one volume in
// them.
#pragma once

#include <vector>

#include "stepping/stepper.hpp"
#include "umsrd/record.hpp"

namespace umsrd {

class Recorder {
 public:
  /// The space is that on which the step was taken. With no inputs, the record is empty.
  void keep(std::shared_ptr<Discretization> space, std::int64_t step, double time,
            std::vector<StageInput> inputs);

  [[nodiscard]] const StepRecord& record() const { return record_; }
  [[nodiscard]] VolumeRecord inspect(int volume, int stage);

 private:
  [[nodiscard]] StageRecord repeat(const StageInput& input);
  /// A volume's place in the band, or the size of the band.
  [[nodiscard]] std::size_t place_in_band(int volume) const;
  void add_block(VolumeRecord& record, int stage) const;
  [[nodiscard]] std::vector<ShareRecord> shares(const VolumeRecord& volume,
                                                const StageRecord& stage) const;

  std::shared_ptr<Discretization> space_;
  StepRecord record_;
  std::vector<StageInput> inputs_;
  std::vector<States> block_means_;  ///< By stage. See Pass.
};

}  // namespace umsrd
