#include "simulation/measures.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "numerics/sum.hpp"

namespace umsrd {
namespace {

double total_variation(const Mesh& mesh, const ByVolume<double>& values) {
  const Lattice& lattice = mesh.lattice();
  Sum variation;
  for (int row = 0; row < mesh.rows(); ++row) {
    const bool has_above = row + 1 < mesh.rows() || lattice.periodic[1];
    const int row_above = (row + 1) % mesh.rows();
    for (int column = 0; column < mesh.columns(); ++column) {
      const VolumeId id = first_volume(mesh.cell_at(column, row));
      if (!mesh.is_full(id)) continue;
      const auto add_jump = [&](CellIndex cell, double length) {
        const VolumeId other = first_volume(cell);
        if (mesh.is_full(other)) variation.add(length * std::abs(values[other] - values[id]));
      };
      const int right = column + 1 < mesh.columns() ? column + 1 : 0;
      if (right > 0 || lattice.periodic[0]) add_jump(mesh.cell_at(right, row), lattice.spacing.y);
      if (has_above) add_jump(mesh.cell_at(column, row_above), lattice.spacing.x);
    }
  }
  for (const CutVolume& volume : mesh.cut_volumes()) {
    for (const Face& face : volume.faces) {
      if (face.on_boundary()) continue;
      const double share = mesh.is_full(face.neighbor) ? 1 : 0.5;  // others are met from both sides
      variation.add(share * face.length * std::abs(values[face.neighbor] - values[volume.id]));
    }
  }
  return variation.value();
}

void add_errors(FieldSummary& summary, const Mesh& mesh, const ByVolume<double>& values,
                const Expression& exact, double time) {
  const auto error_in = [&](VolumeId id) {
    return std::abs(values[id] - exact.finite_at(mesh.sample_point(id), time));
  };
  Sum total;
  double largest = 0;
  for (const VolumeId id : mesh.ids()) {
    if (!mesh.is_fluid(id)) continue;
    const double error = error_in(id);
    total.add(mesh.size(id) * error);
    largest = std::max(largest, error);
  }
  summary.l1_error = total.value();
  summary.linf_error = largest;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    for (const Face& face : volume.faces) {
      if (face.side != Side::Solids) continue;
      summary.wall_error = summary.wall_error.value_or(0) + face.length * error_in(volume.id);
    }
  }
}

}  // namespace

MeshSummary summarize_mesh(const Mesh& mesh, const Numbering& numbering) {
  MeshSummary summary;
  summary.control_volumes = numbering.count();
  Sum fractions;
  for (const CutVolume& volume : mesh.cut_volumes()) {
    if (volume.fraction == 1) continue;
    ++summary.cut_cells;
    summary.min_fraction = std::min(summary.min_fraction, volume.fraction);
    fractions.add(volume.fraction);
  }
  fractions.add(summary.control_volumes - summary.cut_cells);
  summary.fluid_volume = fractions.value() * mesh.uncut_size();
  return summary;
}

double integral(const Mesh& mesh, const ByVolume<double>& values) {
  Sum total;
  for (const VolumeId id : mesh.ids()) {
    if (mesh.is_fluid(id)) total.add(mesh.fraction(id) * values[id]);
  }
  return total.value() * mesh.uncut_size();
}

FieldSummary summarize_field(const Mesh& mesh, const ByVolume<double>& values,
                             const ByVolume<double>& initial, const Expression* exact,
                             double time) {
  FieldSummary summary;
  summary.min = std::numeric_limits<double>::infinity();
  summary.max = -summary.min;
  Sum drift;
  for (const VolumeId id : mesh.ids()) {
    if (!mesh.is_fluid(id)) continue;
    const double change = std::abs(values[id] - initial[id]);
    summary.min = std::min(summary.min, values[id]);
    summary.max = std::max(summary.max, values[id]);
    summary.drift = std::max(summary.drift, change);
    drift.add(mesh.size(id) * change);
  }
  summary.max_abs = std::max(std::abs(summary.min), std::abs(summary.max));
  summary.l1_drift = drift.value();
  summary.total_variation = total_variation(mesh, values);
  if (exact != nullptr) add_errors(summary, mesh, values, *exact, time);
  return summary;
}

Geometry describe(const Mesh& mesh, const Numbering& numbering) {
  Geometry geometry;
  geometry.dimension = mesh.dimension();
  geometry.cells = mesh.lattice().cells;
  geometry.edges = mesh.lattice().edges;
  for (const VolumeId id : numbering.ids()) {
    geometry.centers.push_back(mesh.sample_point(id));
    geometry.sizes.push_back(mesh.size(id));
    geometry.cell.push_back(value_of(mesh.cell_of(id)));
  }
  for (const CutVolume& volume : mesh.cut_volumes()) {
    geometry.cut_cells.push_back({numbering.number_of(volume.id), volume.fraction, volume.outline});
    for (const Face& face : volume.faces) {
      if (face.side != Side::Solids) continue;
      geometry.walls.push_back({face.from, face.to});
      geometry.wall_solids.push_back(face.solid);
    }
  }
  return geometry;
}

}  // namespace umsrd
