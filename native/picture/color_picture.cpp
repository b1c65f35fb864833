#include "color_picture.hpp"

#include <array>
#include <map>

#include "axes.hpp"

namespace umsrd::command {
namespace {

constexpr Color kSolid = 0xD4D4D0;

/// The color map viridis, from 0 to 1.
Color viridis(double position) {
  constexpr std::array<Color, 17> kColors{
      0x440154, 0x48186A, 0x472D7B, 0x424086, 0x3B528B, 0x33638D, 0x2C728E, 0x26828E, 0x21918C,
      0x1FA088, 0x28AE80, 0x3FBC73, 0x5EC962, 0x84D44B, 0xADDC30, 0xD8E219, 0xFDE725};
  const double place = std::clamp(position, 0.0, 1.0) * 16;
  const auto below = std::min<std::size_t>(static_cast<std::size_t>(place), 15);
  return mixed(kColors[below], kColors[below + 1], place - static_cast<double>(below));
}

/// Finds the control volume at a point.
class VolumeFinder {
 public:
  static constexpr int kNone = -1;

  explicit VolumeFinder(const Geometry& geometry)
      : geometry_(geometry),
        uncut_(static_cast<std::size_t>(geometry.cells[0]) * geometry.cells[1], kNone) {
    for (int volume = 0; volume < std::ssize(geometry.cell); ++volume)
      uncut_[geometry.cell[volume]] = volume;
    for (const CutCell& cut : geometry.cut_cells) {
      if (cut.outline.empty()) continue;
      uncut_[geometry.cell[cut.volume]] = kNone;
      cut_.emplace(geometry.cell[cut.volume], &cut);
    }
  }

  [[nodiscard]] int operator()(Point point) const {
    const auto index = [](const std::vector<double>& edges, double at) {
      return static_cast<int>(std::upper_bound(edges.begin() + 1, edges.end() - 1, at) -
                              edges.begin()) -
             1;
    };
    const int cell = index(geometry_.edges[1], point.y) * geometry_.cells[0] +
                     index(geometry_.edges[0], point.x);
    if (uncut_[cell] != kNone) return uncut_[cell];
    for (auto [piece, end] = cut_.equal_range(cell); piece != end; ++piece) {
      if (encloses(piece->second->outline, point)) return piece->second->volume;
    }
    return kNone;
  }

 private:
  const Geometry& geometry_;
  std::vector<int> uncut_;
  std::multimap<int, const CutCell*> cut_;
};

}  // namespace

Canvas color_picture(const Geometry& geometry, const std::vector<double>& values,
                     const Land& land) {
  const auto& [columns, rows] = geometry.edges;
  const double aspect = (rows.back() - rows.front()) / (columns.back() - columns.front());
  // A very long box is stretched, so that its axes can be read.
  const int right =
      kLeftMargin + static_cast<int>(std::lround(kLongSide / std::clamp(aspect, 1.0, 8.0)));
  const int bottom =
      kTopMargin + static_cast<int>(std::lround(kLongSide * std::clamp(aspect, 0.125, 1.0)));
  Canvas canvas(right + 220, bottom + kBottomMargin);
  const PixelScale x{columns.front(), columns.back(), kLeftMargin, 1.0 * right};
  const PixelScale y{rows.front(), rows.back(), 1.0 * bottom, kTopMargin};
  const PixelScale bar = scale_of_values(land.in_water(values), 0, bottom);

  const VolumeFinder volume_at(geometry);
  const auto color_of = [&](int volume) {
    if (volume == VolumeFinder::kNone) return kSolid;
    return land.is_dry(volume) ? land.color(volume) : viridis(bar.share(values[volume]));
  };
  for (int row = kTopMargin; row < bottom; ++row) {
    for (int column = kLeftMargin; column < right; ++column) {
      canvas.set(column, row, color_of(volume_at({x.value(column + 0.5), y.value(row + 0.5)})));
    }
    for (int k = 24; k < 48; ++k)
      canvas.set(right + k, row, viridis(bar.share(bar.value(row + 0.5))));
  }
  for (const auto& [from, to] : geometry.walls) {
    canvas.line({x.pixel(from.x), y.pixel(from.y)}, {x.pixel(to.x), y.pixel(to.y)}, kInk, 1.3);
  }
  draw_axes(canvas, x, y);
  bar.for_each_tick(50, [&](double pixel, const std::string& label) {
    canvas.line({right + 48.0, pixel}, {right + 53.0, pixel}, kInk, 1);
    canvas.text({right + 58.0, pixel}, label, 0, kInk);
  });
  // In the corner, where the title of a narrow box does not reach.
  if (land.shows()) draw_land_key(canvas, right + 210, "dry land");
  return canvas;
}

}  // namespace umsrd::command
