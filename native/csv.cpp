#include "csv.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <iomanip>
#include <string>
#include <utility>
#include <vector>

namespace umsrd::command {
namespace {

void write_image(std::ostream& out, const Image& image) {
  CsvRow(out).add("x").add("y").add(image.label);
  const Point size = image.upper - image.lower;
  auto value = image.values.begin();
  for (int row = 0; row < image.cells[1]; ++row) {
    for (int column = 0; column < image.cells[0]; ++column, ++value) {
      if (std::isnan(*value)) continue;
      CsvRow(out)
          .add(image.lower.x + size.x * (column + 0.5) / image.cells[0])
          .add(image.lower.y + size.y * (row + 0.5) / image.cells[1])
          .add(*value);
    }
  }
}

}  // namespace

CsvRow& CsvRow::add(double value) {
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  next_cell().write(digits.data(), end - digits.data());
  return *this;
}

CsvRow& CsvRow::add(std::string text) {
  // A spreadsheet would take such text for a formula, unless it is a number.
  if (text.find_first_of("=+-@\t\r") == 0) {
    char* end = nullptr;
    if (!std::isfinite(std::strtod(text.c_str(), &end)) || *end != '\0') text.insert(0, "'");
  }
  if (text.find_first_of(",\"\r\n") == std::string::npos) {
    next_cell() << text;
  } else {
    next_cell() << std::quoted(text, '"', '"');
  }
  return *this;
}

void write_csv(std::ostream& out, const Simulation& simulation) {
  const Geometry geometry = simulation.geometry();
  std::vector<std::vector<double>> fields;
  out << (geometry.dimension == 2 ? "x,y,volume" : "x,volume");
  for (const std::string& name : simulation.field_names()) {
    out << ',' << name;
    fields.push_back(simulation.field(name));
  }
  out << '\n';

  for (std::size_t i = 0; i < geometry.sizes.size(); ++i) {
    CsvRow row(out);
    row.add(geometry.centers[i].x);
    if (geometry.dimension == 2) row.add(geometry.centers[i].y);
    row.add(geometry.sizes[i]);
    for (const std::vector<double>& field : fields) row.add(field[i]);
  }
}

double csv_bytes(const Simulation& simulation) {
  constexpr double kBytesPerNumber = 20;
  const std::vector<std::string>& names = simulation.field_names();
  const std::size_t columns = simulation.problem().grid.dimension + 1 + names.size();
  return kBytesPerNumber * static_cast<double>(columns * simulation.field(names.front()).size());
}

void write_csv(std::ostream& out, const Panel& panel) {
  if (panel.image) return write_image(out, *panel.image);
  CsvRow(out).add("series").add(panel.x.label).add(panel.y.label);
  for (const Series& series : panel.series) {
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      CsvRow(out).add(series.name).add(series.x[i]).add(series.y[i]);
    }
  }
}

}  // namespace umsrd::command
