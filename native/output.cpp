#include "output.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <string>
#include <utility>

#include "files.hpp"
#include "picture/field_picture.hpp"
#include "umsrd/csv.hpp"

namespace umsrd::command {
namespace {

/// About how long a state's CSV file is, if most numbers need all their digits.
double csv_bytes(const Simulation& simulation, std::size_t further) {
  constexpr double kBytesPerNumber = 20;
  const std::vector<std::string>& names = simulation.field_names();
  const std::size_t columns = simulation.problem().grid.dimension + 1 + names.size() + further;
  return kBytesPerNumber * static_cast<double>(columns * simulation.field(names.front()).size());
}

}  // namespace

std::vector<Output> make_outputs(const std::vector<std::string>& paths,
                                 const OutputOptions& options) {
  std::vector<Output> outputs;
  for (const std::string& path : paths) outputs.emplace_back(path, options);
  const auto lacks = [&](Output::Format format) {
    return std::none_of(outputs.begin(), outputs.end(),
                        [&](const Output& output) { return output.format() == format; });
  };
  using enum Output::Format;
  if (options.frames && lacks(Series)) throw InputError("--frames", "needs --out FILE.pvd");
  if (options.field && lacks(Png)) throw InputError("--field", "needs --out FILE.png");
  if (!options.columns.empty() && lacks(Csv)) throw InputError("--columns", "needs --out FILE.csv");
  return outputs;
}

Output::Output(std::filesystem::path path, OutputOptions options)
    : path_(std::move(path)),
      frame_count_(options.frames.value_or(kDefaultFrames)),
      field_(std::move(options.field)),
      columns_(std::move(options.columns)) {
  std::string extension = path_.extension();
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  if (extension == ".vtu") {
    format_ = Format::Vtu;
  } else if (extension == ".pvd") {
    format_ = Format::Series;
  } else if (extension == ".png") {
    format_ = Format::Png;
  } else if (extension != ".csv" && !is_stream(path_)) {
    throw InputError("--out", "the file's name must end in .csv, .vtu, .pvd or .png");
  }
  check_writable(path_);
  if (!is_series()) return;
  if (!fits_xml(path_.stem())) {
    throw InputError("--out", "a series' name must be UTF-8, without control characters");
  }
  check_writable(frame_path(0));
}

void Output::start(const Simulation& simulation) {
  simulation_ = &simulation;
  if (format_ == Format::Csv) {
    try {
      if (!columns_.empty()) write_csv(simulation, columns_, [](const std::string&) {});
    } catch (const InputError& error) {
      throw InputError("--columns", error.reason());
    }
    return check_free_space(path_, csv_bytes(simulation, columns_.size()));
  }
  if (format_ == Format::Png) {
    try {
      if (field_) static_cast<void>(simulation.field(*field_));
    } catch (const InputError& error) {
      throw InputError("--field", error.reason());
    }
    return check_free_space(path_, 1e6);
  }
  const std::int64_t steps = simulation.problem().steps.value_or(frame_count_);
  const std::int64_t files = is_series() ? 1 + std::min<std::int64_t>(frame_count_ - 1, steps) : 1;
  check_free_space(path_, static_cast<double>(files) * vtu().bytes());
}

void Output::write_if_due() {
  if (!is_series()) return;
  // Rounding must not put off a frame that falls on a step, nor bring the last one forward.
  const double parts =
      std::min(std::floor(simulation_->progress() * (frame_count_ - 1) + 1e-9), frame_count_ - 2.0);
  if (parts <= parts_written_) return;
  parts_written_ = parts;
  write_frame();
  // A run that is killed, or still going, can then be viewed too.
  if (Clock::now() >= next_collection_) write_collection();
}

void Output::finish() {
  if (format_ == Format::Csv) {
    write_file(path_, [this](std::ostream& out) {
      write_csv(*simulation_, columns_, [&](const std::string& line) { out << line; });
    });
  } else if (format_ == Format::Png) {
    const Canvas picture =
        field_picture(*simulation_, field_.value_or(simulation_->field_names().front()));
    write_file(path_, [&](std::ostream& out) { picture.write_png(out); });
  } else if (format_ == Format::Vtu) {
    write_file(path_, [this](std::ostream& out) { vtu().write(out); });
  } else {
    if (simulation_->steps() != steps_written_) write_frame();
    write_collection();
  }
}

const VtuWriter& Output::vtu() {
  const std::vector<Solid>& solids = simulation_->problem().solids;
  const auto may_move = [](const Solid& solid) { return solid.motion || solid.body; };
  const bool may_be_steered = !simulation_->problem().inputs.empty();
  if (!vtu_ || may_be_steered || std::any_of(solids.begin(), solids.end(), may_move))
    vtu_ = std::make_unique<VtuWriter>(*simulation_);
  return *vtu_;
}

std::filesystem::path Output::frame_path(std::size_t index) const {
  std::string number = std::to_string(index);
  number.insert(0, std::to_string(kMostFrames - 1).size() - number.size(), '0');
  return path_.parent_path() / (path_.stem().string() + "-" + number + ".vtu");
}

void Output::write_frame() {
  const std::filesystem::path path = frame_path(frames_.size());
  write_file(path, [this](std::ostream& out) { vtu().write(out); });
  frames_.push_back({simulation_->time(), path.filename()});
  steps_written_ = simulation_->steps();
}

void Output::write_collection() {
  write_file(path_, [this](std::ostream& out) { write_pvd(out, frames_); });
  next_collection_ = Clock::now() + std::chrono::seconds(1);
}

}  // namespace umsrd::command
