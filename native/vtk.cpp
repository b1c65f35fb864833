#include "vtk.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <string_view>
#include <type_traits>

#include "polygons.hpp"

namespace umsrd::command {
namespace {

enum VtkCellType : std::uint8_t { kVtkLine = 3, kVtkPolygon = 7, kVtkQuad = 9 };

std::string xml_escaped(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    const bool is_markup = std::string_view("<>&\"'").find(c) != std::string_view::npos;
    escaped += is_markup ? "&#" + std::to_string(c) + ";" : std::string(1, c);
  }
  return escaped;
}

void open_vtk_file(std::ostream& out, const char* type) {
  out << "<?xml version=\"1.0\"?>\n<VTKFile type=\"" << type << R"(" version="1.0" byte_order=")"
      << (std::endian::native == std::endian::big ? "BigEndian" : "LittleEndian")
      << "\" header_type=\"UInt64\">\n<" << type << ">\n";
}

/// A DataArray element, which ends when the object does. It holds its length in bytes and then its
/// values, in base64, so every bit is kept and no array is held in memory.
template <class Value>
class DataArray {
 public:
  DataArray(std::ostream& out, const std::string& name, std::int64_t tuples, int components = 1)
      : out_(out) {
    const char* kind = std::is_floating_point_v<Value> ? "Float"
                       : std::is_signed_v<Value>       ? "Int"
                                                       : "UInt";
    out << "<DataArray type=\"" << kind << 8 * sizeof(Value) << "\" Name=\"" << xml_escaped(name)
        << "\" NumberOfTuples=\"" << tuples;
    if (components > 1) out << "\" NumberOfComponents=\"" << components;
    out << R"(" format="binary">)";
    append(static_cast<std::uint64_t>(tuples * components) * sizeof(Value));
  }
  DataArray(const DataArray&) = delete;
  DataArray& operator=(const DataArray&) = delete;
  ~DataArray() {
    encode(used_);
    out_ << "</DataArray>\n";
  }

  void add(Value value) { append(value); }

 private:
  static constexpr std::size_t kChunk = std::size_t{3} * 8 * 512;  ///< Whole values and triples.

  template <class Any>
  void append(Any value) {
    std::memcpy(&bytes_[used_], &value, sizeof value);
    used_ += sizeof value;
    if (used_ == kChunk) encode(std::exchange(used_, 0));
  }

  void encode(std::size_t count) {
    constexpr const char* kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const std::size_t padding = (3 - count % 3) % 3;
    std::fill_n(bytes_.data() + count, padding, 0);
    std::array<char, kChunk / 3 * 4> text{};
    char* end = text.data();
    for (std::size_t i = 0; i < count; i += 3) {
      const int triple = bytes_[i] << 16 | bytes_[i + 1] << 8 | bytes_[i + 2];
      for (int shift = 18; shift >= 0; shift -= 6) *end++ = kDigits[triple >> shift & 63];
    }
    std::fill_n(end - padding, padding, '=');
    out_.write(text.data(), end - text.data());
  }

  std::ostream& out_;
  std::array<unsigned char, kChunk> bytes_{};
  std::size_t used_ = 0;
};

}  // namespace

template <class Visit>
void VtuWriter::for_each_cell(Visit visit) const {
  const std::int32_t columns = geometry_.cells[0];
  auto cut = polygons_.begin();
  for (std::int32_t volume = 0; volume < std::ssize(geometry_.cell); ++volume) {
    const std::int32_t node = geometry_.cell[volume] + geometry_.cell[volume] / columns;
    if (cut != polygons_.end() && cut->first == volume) {
      for (const auto& [corners, share] : (cut++)->second)
        visit(volume, corners, kVtkPolygon, share);
    } else if (geometry_.dimension == 1) {
      visit(volume, std::array{node, node + 1}, kVtkLine, 1);
    } else {
      visit(volume, std::array{node, node + 1, node + columns + 2, node + columns + 1}, kVtkQuad,
            1);
    }
  }
}

VtuWriter::VtuWriter(const Simulation& simulation)
    : simulation_(simulation), geometry_(simulation.geometry()) {
  geometry_.centers = std::vector<Point>();  // Half of the geometry's memory, and not needed.
  if (geometry_.dimension == 1) geometry_.edges[1] = {0};
  for (const CutCell& cut : geometry_.cut_cells) {
    if (cut.outline.empty()) continue;
    for (const auto& [corners, share] : convex_pieces(cut.outline)) {
      Piece& piece = polygons_[cut.volume].emplace_back(Piece{{}, share});
      for (const Point corner : corners) piece.corners.push_back(point_at(corner));
    }
  }
  for_each_cell([this](std::int32_t, const auto& corners, VtkCellType, double) {
    ++cell_count_;
    corner_count_ += std::ssize(corners);
  });
}

std::int32_t VtuWriter::node_count() const {
  return static_cast<std::int32_t>(geometry_.edges[0].size() * geometry_.edges[1].size());
}

std::int32_t VtuWriter::point_at(Point place) {
  const auto& [x, y] = geometry_.edges;
  const auto column = std::lower_bound(x.begin(), x.end() - 1, place.x);
  const auto row = std::lower_bound(y.begin(), y.end() - 1, place.y);
  if (*column == place.x && *row == place.y) {
    return static_cast<std::int32_t>((row - y.begin()) * std::ssize(x) + (column - x.begin()));
  }
  const auto [entry, is_new] = vertex_numbers_.try_emplace(
      {place.x, place.y}, node_count() + static_cast<std::int32_t>(vertices_.size()));
  if (is_new) vertices_.push_back(place);
  return entry->second;
}

double VtuWriter::bytes() const {
  const std::int64_t per_cell = 17 + 8 * std::ssize(simulation_.field_names());
  const std::int64_t data =
      24 * (node_count() + std::ssize(vertices_)) + 4 * corner_count_ + per_cell * cell_count_;
  return 1500 + static_cast<double>(data) * 4 / 3;
}

void VtuWriter::write_points(std::ostream& out) const {
  DataArray<double> points(out, "points", node_count() + std::ssize(vertices_), 3);
  const auto add = [&points](Point point) {
    for (const double coordinate : {point.x, point.y, 0.0}) points.add(coordinate);
  };
  for (const double y : geometry_.edges[1]) {
    for (const double x : geometry_.edges[0]) add({x, y});
  }
  for (const Point vertex : vertices_) add(vertex);
}

void VtuWriter::write_cells(std::ostream& out) const {
  {
    DataArray<std::int32_t> connectivity(out, "connectivity", corner_count_);
    for_each_cell([&](std::int32_t, const auto& corners, VtkCellType, double) {
      for (const std::int32_t corner : corners) connectivity.add(corner);
    });
  }
  {
    DataArray<std::int32_t> offsets(out, "offsets", cell_count_);
    std::int32_t end = 0;
    for_each_cell([&](std::int32_t, const auto& corners, VtkCellType, double) {
      offsets.add(end += static_cast<std::int32_t>(corners.size()));
    });
  }
  DataArray<std::uint8_t> types(out, "types", cell_count_);
  for_each_cell([&](std::int32_t, const auto&, VtkCellType type, double) { types.add(type); });
}

void VtuWriter::write_cell_data(std::ostream& out) const {
  for (const std::string& name : simulation_.field_names()) {
    const std::vector<double> values = simulation_.field(name);
    DataArray<double> array(out, name, cell_count_);
    for_each_cell(
        [&](std::int32_t volume, const auto&, VtkCellType, double) { array.add(values[volume]); });
  }
  {
    DataArray<double> sizes(out, "volume", cell_count_);
    for_each_cell([&](std::int32_t volume, const auto&, VtkCellType, double share) {
      sizes.add(share * geometry_.sizes[volume]);
    });
  }
  DataArray<std::int32_t> numbers(out, "control_volume", cell_count_);
  for_each_cell(
      [&](std::int32_t volume, const auto&, VtkCellType, double) { numbers.add(volume); });
}

void VtuWriter::write(std::ostream& out) const {
  open_vtk_file(out, "UnstructuredGrid");
  out << "<FieldData>\n";
  DataArray<double>(out, "TimeValue", 1).add(simulation_.time());
  out << "</FieldData>\n<Piece NumberOfPoints=\"" << node_count() + std::ssize(vertices_)
      << "\" NumberOfCells=\"" << cell_count_ << "\">\n<Points>\n";
  write_points(out);
  out << "</Points>\n<Cells>\n";
  write_cells(out);
  out << "</Cells>\n<CellData Scalars=\"" << xml_escaped(simulation_.field_names().front())
      << "\">\n";
  write_cell_data(out);
  out << "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n";
}

void write_pvd(std::ostream& out, const std::vector<Frame>& frames) {
  open_vtk_file(out, "Collection");
  for (const Frame& frame : frames) {
    out << "<DataSet timestep=\"" << std::setprecision(17) << frame.time << "\" file=\""
        << xml_escaped(frame.file) << "\"/>\n";
  }
  out << "</Collection>\n</VTKFile>\n";
}

bool fits_xml(const std::string& text) {
  std::string plain = xml_escaped(text);
  std::erase(plain, '\\');
  return nlohmann::json::accept('"' + plain + '"');  // JSON asks the same of a string.
}

}  // namespace umsrd::command
