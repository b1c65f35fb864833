#include "umsrd/csv.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "problem/text.hpp"

namespace umsrd {
namespace {

std::vector<double> further_column(const Simulation& simulation, const Geometry& geometry,
                                   const std::string& name) {
  std::vector<std::string> known = simulation.derived_field_names();
  if (std::count(known.begin(), known.end(), name) > 0) return simulation.field(name);
  std::vector<double> values(geometry.sizes.size(), name == "fraction" ? 1 : 0);
  if (name == "fraction") {
    for (const CutCell& cut : geometry.cut_cells) values[cut.volume] = cut.fraction;
    return values;
  }
  known.insert(known.begin(), {"s", "fraction"});
  if (name != "s")
    throw InputError("columns", "cannot add " + in_quotes(name) + "; " + suggest(name, known));
  for (std::size_t j = 0; j < simulation.neighborhoods().size(); ++j) {
    for (const int i : simulation.neighborhoods()[j].members)
      values[i] = std::max(values[i], simulation.activity()[j].s);
  }
  return values;
}

void write_csv_image(const Image& image, const LineWriter& write) {
  write(CsvRow().add("x").add("y").add(image.label).line());
  const Point size = image.upper - image.lower;
  auto value = image.values.begin();
  for (int row = 0; row < image.cells[1]; ++row) {
    for (int column = 0; column < image.cells[0]; ++column, ++value) {
      if (std::isnan(*value)) continue;
      const double x = image.lower.x + size.x * (column + 0.5) / image.cells[0];
      const double y = image.lower.y + size.y * (row + 0.5) / image.cells[1];
      write(CsvRow().add(x).add(y).add(*value).line());
    }
  }
}

}  // namespace

std::string& CsvRow::next_cell() {
  return text_ += std::exchange(separator_, ",");
}

CsvRow& CsvRow::add(double value) {
#ifdef __wasm__  // Its library may lack std::to_chars for doubles, and its printf is slow.
  next_cell() +=
      std::isfinite(value) ? nlohmann::ordered_json(value).dump() : std::to_string(value);
  if (text_.ends_with(".0")) text_.resize(text_.size() - 2);
#else
  std::array<char, 32> digits{};
  char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
  next_cell().append(digits.data(), end);
#endif
  return *this;
}

CsvRow& CsvRow::add(std::string text) {
  // A spreadsheet would take such text for a formula, unless it is a number.
  if (text.find_first_of("=+-@\t\r") == 0) {
    char* end = nullptr;
    if (!std::isfinite(std::strtod(text.c_str(), &end)) || *end != '\0') text.insert(0, "'");
  }
  const char* quote = text.find_first_of(",\"\r\n") == std::string::npos ? "" : "\"";
  next_cell() += quote;
  for (const char c : text) text_.append(c == '"' ? 2 : 1, c);
  text_ += quote;
  return *this;
}

void write_csv(const Simulation& simulation, const LineWriter& write) {
  write_csv(simulation, {}, write);
}

void write_csv(const Simulation& simulation, const std::vector<std::string>& further,
               const LineWriter& write) {
  const Geometry geometry = simulation.geometry();
  std::vector<std::vector<double>> fields;
  std::string header = geometry.dimension == 2 ? "x,y,volume" : "x,volume";
  for (const std::string& name : simulation.field_names()) {
    header += ',' + name;
    fields.push_back(simulation.field(name));
  }
  for (const std::string& name : further) {
    if ((header + ',').find(',' + name + ',') != std::string::npos) continue;
    header += ',' + name;
    fields.push_back(further_column(simulation, geometry, name));
  }
  write(header + '\n');

  for (std::size_t i = 0; i < geometry.sizes.size(); ++i) {
    CsvRow row;
    row.add(geometry.centers[i].x);
    if (geometry.dimension == 2) row.add(geometry.centers[i].y);
    row.add(geometry.sizes[i]);
    for (const std::vector<double>& field : fields) row.add(field[i]);
    write(row.line());
  }
}

void write_history_csv(const Simulation& simulation, bool has_header, const LineWriter& write) {
  CsvRow names;
  CsvRow values;
  for (const auto& [name, value] : simulation.history_row()) {
    if (has_header) names.add(name);
    // The shortest form of 100000 is 1e+05, which is no integer to most programs.
    if (name == "step") {
      values.add(std::to_string(simulation.steps()));
    } else if (std::isnan(value)) {
      values.add("");
    } else {
      values.add(value);
    }
  }
  if (has_header) write(names.line());
  write(values.line());
}

void write_walls_csv(const Simulation& simulation, const LineWriter& write) {
  std::string header = "solid,x,y,length,normal_x,normal_y";
  for (const std::string& name : simulation.field_names()) header += ',' + name;
  write(header + '\n');
  for (const WallFace& face : simulation.walls()) {
    CsvRow row;
    row.add(face.solid).add(face.center.x).add(face.center.y).add(face.length);
    row.add(face.normal.x).add(face.normal.y);
    for (const double value : face.fields) row.add(value);
    write(row.line());
  }
}

void write_csv(const Panel& panel, const LineWriter& write) {
  if (panel.image) return write_csv_image(*panel.image, write);
  write(CsvRow().add("series").add(panel.x.label).add(panel.y.label).line());
  for (const Series& series : panel.series) {
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      write(CsvRow().add(series.name).add(series.x[i]).add(series.y[i]).line());
    }
  }
}

}  // namespace umsrd
