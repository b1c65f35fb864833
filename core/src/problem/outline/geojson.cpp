// The polygons of a GeoJSON file (RFC 7946), read as a stream so that properties cost no memory.
#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "problem/outline/filling.hpp"
#include "problem/outline/readers.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

/// Goes through text and counts its lines, which the library does not tell. Only names can hold
/// letters beyond ASCII, so those become "?", and no code page gets a file refused.
struct LineCounter {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  const char* at;
  std::size_t* line;

  reference operator*() const { return static_cast<unsigned char>(*at) < 0x80 ? *at : '?'; }
  LineCounter& operator++() {
    if (*at++ == '\n') ++*line;
    return *this;
  }
  bool operator==(const LineCounter&) const = default;
};

/// The "coordinates" of an object, which may come before its "type".
class GeoCoordinates {
 public:
  [[nodiscard]] bool is_open() const { return depth_ > 0; }

  void open_list() {
    if (!position_.empty()) has_one_depth_ = false;
    ++depth_;
  }

  void add(double number) {
    if (position_depth_ != 0 && position_depth_ != depth_) has_one_depth_ = false;
    position_depth_ = depth_;
    if (position_.size() < 2) position_.push_back(number);  // A third is a height.
  }

  void close_list() {
    const int level = position_depth_ - depth_--;
    if (level == 0) {
      if (position_.size() < 2) throw InputError({}, "a position needs two numbers");
      ring_.push_back({position_[0], position_[1]});
      position_.clear();
    } else if (level == 1 && !ring_.empty()) {
      rings_.push_back(std::exchange(ring_, {}));
    } else if (level == 2 && !rings_.empty()) {
      polygons_.push_back(std::exchange(rings_, {}));
    }
  }

  /// `depth` lists must lie round each number.
  std::vector<Loops> polygons(int depth) && {
    if (!has_one_depth_ || (position_depth_ != 0 && position_depth_ != depth)) {
      throw InputError(
          {}, "a Polygon is a list of rings of [x, y], and a MultiPolygon a list of those");
    }
    return std::move(polygons_);
  }

 private:
  int depth_ = 0;
  int position_depth_ = 0;
  bool has_one_depth_ = true;
  std::vector<double> position_;
  std::vector<Point> ring_;
  Loops rings_;
  std::vector<Loops> polygons_;
};

class GeoJsonReader final : public nlohmann::ordered_json::json_sax_t {
 public:
  Loops read(std::string_view text) && {
    try {
      nlohmann::ordered_json::sax_parse(LineCounter{text.data(), &line_},
                                        LineCounter{text.data() + text.size(), &line_}, this);
    } catch (const InputError& error) {
      fail_on_line(line_, error.reason());
    }
    Loops united = filler_.fill(std::move(loops_), Filler::Rule::Nonzero);
    if (!united.empty()) return united;
    throw InputError(
        {}, "there is no Polygon or MultiPolygon with any area; turn lines into polygons first");
  }

  bool start_object(std::size_t /*size*/) override {
    other_value();
    const Names holders{"features", "geometry", "geometries"};
    const bool is_geographic =
        objects_.empty() || (objects_.back().is_geographic &&
                             std::count(holders.begin(), holders.end(), objects_.back().key) > 0);
    objects_.push_back({is_geographic});
    return deepen();
  }

  bool end_object() override {
    Object& object = objects_.back();
    if (object.type == "Polygon" || object.type == "MultiPolygon") {
      for (Loops& rings : std::move(object.coordinates).polygons(object.type == "Polygon" ? 3 : 4))
        add_polygon(rings);
    } else if (object.has_coordinates && !object.type.ends_with("Point") &&
               !object.type.ends_with("LineString")) {
      throw InputError({}, "unknown type of geometry " + in_quotes(object.type));
    }
    objects_.pop_back();
    --depth_;
    return true;
  }

  bool start_array(std::size_t /*size*/) override {
    if (is_at("coordinates")) {
      objects_.back().has_coordinates = true;
      objects_.back().coordinates.open_list();
    }
    return deepen();
  }

  bool end_array() override {
    if (is_at("coordinates")) objects_.back().coordinates.close_list();
    --depth_;
    return true;
  }

  bool key(std::string& name) override {
    objects_.back().key = name;
    return true;
  }

  bool string(std::string& text) override {
    if (is_at("type")) objects_.back().type = text;
    return other_value();
  }

  bool number_float(double value, const std::string& /*digits*/) override {
    if (!is_at("coordinates") || !objects_.back().coordinates.is_open()) return other_value();
    objects_.back().coordinates.add(value);
    return true;
  }

  bool number_integer(std::int64_t value) override {
    return number_float(static_cast<double>(value), {});
  }
  bool number_unsigned(std::uint64_t value) override {
    return number_float(static_cast<double>(value), {});
  }
  bool null() override { return other_value(); }
  bool boolean(bool /*value*/) override { return other_value(); }
  bool binary(binary_t& /*bytes*/) override { return other_value(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::ordered_json::exception& /*error*/) override {
    throw InputError({}, "not valid JSON, at " + in_quotes(token));
  }

 private:
  struct Object {
    bool is_geographic = false;  ///< Not so for properties and other members.
    std::string key{};
    std::string type{};
    bool has_coordinates = false;
    GeoCoordinates coordinates{};
  };

  [[nodiscard]] bool is_at(std::string_view name) const {
    return !objects_.empty() && objects_.back().is_geographic && objects_.back().key == name;
  }

  bool other_value() {
    if (is_at("coordinates")) throw InputError({}, "coordinates must be lists of numbers");
    return true;
  }

  bool deepen() {
    limits::enforce(++depth_, limits::outline_depth, {}, "levels of nesting");
    return true;
  }

  /// Many files ignore the standard's rule for the winding of holes.
  void add_polygon(Loops& rings) {
    for (std::vector<Point>& ring : rings) {
      if (ring.size() > 1 && ring.back() == ring.front()) ring.pop_back();
      filler_.admit(ring);
    }
    const Loops filled = filler_.fill(std::move(rings), Filler::Rule::EvenOdd);
    loops_.insert(loops_.end(), filled.begin(), filled.end());
  }

  std::size_t line_ = 1;
  std::size_t depth_ = 0;
  std::vector<Object> objects_;
  Filler filler_;
  Loops loops_;
};

}  // namespace

Loops read_geojson(std::string_view text) {
  return GeoJsonReader().read(text);
}

}  // namespace umsrd
