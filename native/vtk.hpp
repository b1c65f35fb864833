// VTK's XML formats, for ParaView: a state as an unstructured grid, and a collection of them.
#pragma once

#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "umsrd/simulation.hpp"

namespace umsrd::command {

/// Writes states of one simulation, on one mesh, as .vtu. Cells are in the order of the control
/// volumes.
class VtuWriter {
 public:
  explicit VtuWriter(const Simulation& simulation);

  /// The length of a file, to within a kilobyte or so.
  [[nodiscard]] double bytes() const;
  void write(std::ostream& out) const;

 private:
  struct Piece {
    std::vector<std::int32_t> corners;
    double share = 1;
  };

  /// The number of a point: the grid's nodes come first, row by row, then the other vertices.
  std::int32_t point_at(Point place);
  [[nodiscard]] std::int32_t node_count() const;
  /// Calls visit(volume, corners, type, share of the volume) for each of VTK's cells.
  template <class Visit>
  void for_each_cell(Visit visit) const;
  void write_points(std::ostream& out) const;
  void write_cells(std::ostream& out) const;
  void write_cell_data(std::ostream& out) const;

  const Simulation& simulation_;
  Geometry geometry_;
  std::vector<Point> vertices_;
  std::map<std::pair<double, double>, std::int32_t> vertex_numbers_;
  std::map<std::int32_t, std::vector<Piece>> polygons_;  ///< Of the cut volumes.
  std::int64_t cell_count_ = 0;
  std::int64_t corner_count_ = 0;
};

struct Frame {
  double time = 0;
  std::string file;  ///< Relative to the collection.
};

void write_pvd(std::ostream& out, const std::vector<Frame>& frames);

/// Whether XML can hold the text: it is UTF-8, without control characters.
bool fits_xml(const std::string& text);

}  // namespace umsrd::command
