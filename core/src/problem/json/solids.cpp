#include "problem/json/solids.hpp"

#include "geometry/affine.hpp"
#include "problem/json/values.hpp"
#include "problem/limits.hpp"

namespace umsrd {
namespace {

/// Scales an outline, turns it about its origin, and then moves it.
void place_outline(const Node& solid, Loops& loops) {
  double scale = 1;
  double rotation = 0;
  Point offset;
  read_optional(solid, "scale", scale);
  read_optional(solid, "rotation", rotation);
  if (const auto node = solid.find("offset")) offset = read_point(*node, 2);
  if (scale <= 0) solid.at("scale").fail("must be positive, not " + format_number(scale));
  const Affine turn = Affine::rotation(rotation);
  const Affine place{scale * turn.x, scale * turn.y, offset};
  for (std::vector<Point>& loop : loops) {
    for (Point& vertex : loop) vertex = place(vertex);
  }
}

Polygon polygon_of(const Loops& loops) {
  return {loops.front(), {loops.begin() + 1, loops.end()}};
}

Motion read_motion(const Node& node) {
  node.allow_only({"x", "y", "angle", "pivot"});
  Motion motion;
  read_optional(node, "x", motion.x);
  read_optional(node, "y", motion.y);
  read_optional(node, "angle", motion.angle);
  if (const auto pivot = node.find("pivot")) motion.pivot = read_point(*pivot, 2);
  return motion;
}

Body read_body(const Node& node) {
  node.allow_only({"mass", "density", "inertia", "free"});
  Body body;
  read_optional(node, "mass", body.mass);
  read_optional(node, "density", body.density);
  read_optional(node, "inertia", body.inertia);
  if (const auto free = node.find("free")) {
    body.free = {};
    for (const Node& key : free->one_or_more())
      body.free.at(key.index_among({pose_keys.begin(), pose_keys.end()})) = true;
  }
  return body;
}

/// Keeps count over all the solids, so that many small ones cannot add up past a limit.
class SolidReader {
 public:
  explicit SolidReader(NamedFiles& files) : files_(files) {}

  Solid read(const Node& node) {
    node.allow_only({"circle", "polygon", "outline", "level_set", "invert", "scale", "rotation",
                     "offset", "motion", "body"});
    Solid solid;
    int shapes = 0;
    if (const auto circle = node.find("circle")) {
      circle->allow_only({"center", "radius"});
      solid.shape = Circle{read_point(circle->at("center"), 2), circle->at("radius").number()};
      ++shapes;
    }
    if (const auto polygon = node.find("polygon")) {
      solid.shape = polygon_of(listed(*polygon));
      ++shapes;
    }
    if (const auto outline = node.find("outline")) {
      Loops loops = outline->is_text() ? from_file(*outline) : listed(*outline);
      place_outline(node, loops);
      solid.shape = polygon_of(loops);
      ++shapes;
    }
    if (const auto level_set = node.find("level_set")) {
      solid.shape = LevelSet{level_set->expression()};
      ++shapes;
    }
    if (shapes != 1) node.fail("needs exactly one of circle, polygon, outline and level_set");
    for (const char* key : {"scale", "rotation", "offset"}) {
      if (node.find(key) && !node.find("outline")) node.at(key).fail("goes only with an outline");
    }
    read_optional(node, "invert", solid.invert);
    if (const auto motion = node.find("motion")) solid.motion = read_motion(*motion);
    if (const auto body = node.find("body")) solid.body = read_body(*body);
    return solid;
  }

 private:
  /// A list of points, or a list of such lists.
  Loops listed(const Node& node) {
    const std::vector<Node> items = node.items();
    const std::vector<Node> first = items.empty() ? items : items[0].one_or_more();
    if (first.empty() || !first[0].is_list()) return {listed_loop(node)};
    Loops loops;
    for (const Node& item : items) loops.push_back(listed_loop(item));
    return loops;
  }

  std::vector<Point> listed_loop(const Node& node) {
    const std::vector<Node> items = node.items();
    limits::enforce(vertices_ += items.size(), limits::vertices, node.path(), "vertices in all");
    std::vector<Point> points;
    for (const Node& item : items) points.push_back(read_point(item, 2));
    return points;
  }

  Loops from_file(const Node& node) {
    const std::string name = node.text();
    try {
      if (!files_.can_open()) {
        throw InputError({},
                         "files cannot be opened from here; supply the outline with the "
                         "problem, or put its points in place of its name");
      }
      const auto& [loops, bytes] = files_.outline(name);
      limits::enforce(bytes_ += bytes, max_file_bytes, {}, "bytes in outline files");
      for (const std::vector<Point>& loop : loops) vertices_ += loop.size();
      limits::enforce(vertices_, limits::vertices, {}, "vertices in all");
      return loops;
    } catch (const InputError& error) {
      node.fail(in_quotes(name) + ": " + error.reason());
    }
  }

  NamedFiles& files_;
  std::size_t vertices_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

std::vector<Solid> read_solids(const Node& node, NamedFiles& files) {
  const std::vector<Node> items = node.items();
  limits::enforce(items.size(), limits::solids, "solids", "solids");
  SolidReader reader(files);
  std::vector<Solid> solids;
  for (const Node& solid : items) solids.push_back(reader.read(solid));
  return solids;
}

}  // namespace umsrd
