// What `umsrd run --out` writes: the last state as CSV, VTU or PNG, or a series of states.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "umsrd/simulation.hpp"
#include "vtk.hpp"

namespace umsrd::command {

/// Each is for the files of one kind: a series, a picture, or CSV.
struct OutputOptions {
  std::optional<int> frames;
  std::optional<std::string> field;
  std::vector<std::string> columns;
};

class Output {
 public:
  static constexpr int kDefaultFrames = 51;
  static constexpr int kMostFrames = 100'000;

  enum class Format { Csv, Vtu, Series, Png };

  /// Throws InputError for a bad path.
  Output(std::filesystem::path path, OutputOptions options);

  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] bool is_series() const { return format_ == Format::Series; }

  /// Throws InputError unless the fields exist and the files will fit. The simulation must outlive
  /// this object's use.
  void start(const Simulation& simulation);
  /// Writes a frame of a series, if the run has come far enough since the last.
  void write_if_due();
  /// Writes the state that the run ended in.
  void finish();

 private:
  using Clock = std::chrono::steady_clock;

  [[nodiscard]] std::filesystem::path frame_path(std::size_t index) const;
  const VtuWriter& vtu();  ///< For the present mesh.
  void write_frame();
  void write_collection();

  std::filesystem::path path_;
  Format format_ = Format::Csv;
  int frame_count_;
  std::optional<std::string> field_;
  std::vector<std::string> columns_;
  const Simulation* simulation_ = nullptr;
  std::unique_ptr<VtuWriter> vtu_;
  std::vector<Frame> frames_;
  std::int64_t steps_written_ = -1;
  double parts_written_ = -1;  ///< Of the frame_count_ - 1 equal parts of the run.
  Clock::time_point next_collection_ = Clock::now();
};

/// Throws InputError for a bad path, or for an option that no file has a use for.
std::vector<Output> make_outputs(const std::vector<std::string>& paths,
                                 const OutputOptions& options);

}  // namespace umsrd::command
