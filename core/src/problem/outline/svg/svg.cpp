// The area that an SVG drawing covers, with y turned upward. docs/shapes.md says what counts.
#include "problem/expression/scanner.hpp"
#include "problem/outline/filling.hpp"
#include "problem/outline/readers.hpp"
#include "problem/outline/svg/path.hpp"
#include "problem/outline/svg/style.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

/// Which shapes make the outline. Each is tried only if those before it find nothing.
enum class SvgPass { Filled, Unfilled, Background };

bool has_text(const XmlElement& element) {
  return !element.text.empty() ||
         std::any_of(element.children.begin(), element.children.end(), has_text);
}

bool is_unset(std::string_view value) {
  return value.empty() || value == "none";
}

void append_all(Loops& loops, const Loops& more) {
  loops.insert(loops.end(), more.begin(), more.end());
}

class SvgDrawing {
 public:
  explicit SvgDrawing(const XmlElement& root) : root_(root) {
    if (root.name != "svg") fail_on_line(root.line, "the root element is not svg");
    index(root);
    on_line(root.line, [&] { find_page(); });
  }

  Loops outline(SvgPass pass) {
    pass_ = pass;
    filler_ = {};
    const Affine upward{{1, 0}, {0, -1}, {-page_corner_.x, page_corner_.y + page_size_.y}};
    return filler_.fill(area_of(root_, {upward}),
                        pass == SvgPass::Unfilled ? Filler::Rule::EvenOdd : Filler::Rule::Nonzero);
  }

 private:
  /// What an element has from those round it.
  struct Context {
    Affine transform;
    SvgStyle style{};
    bool is_clip = false;
    std::size_t depth = 0;
  };

  void index(const XmlElement& element) {
    by_id_.emplace(element["id"], &element);
    if (element.name == "style") on_line(element.line, [&] { sheet_.add(element.text); });
    for (const XmlElement& child : element.children) index(child);
  }

  void find_page() {
    if (SvgTokens box(root_["viewBox"]); !box.rest().empty()) {
      page_corner_ = box.point();
      page_size_ = box.point();
    } else if (!root_["width"].ends_with('%') && !root_["height"].ends_with('%')) {
      page_size_ = {svg_length(root_["width"]), svg_length(root_["height"])};
    }
  }

  /// `link` is "#id" or "url(#id)".
  [[nodiscard]] const XmlElement& linked(std::string_view link) const {
    const Names parts = split_at(link.substr(link.starts_with("url(") ? 4 : 0), "'\")");
    if (parts.empty() || !parts[0].starts_with('#')) {
      throw InputError(
          {}, in_quotes(link) + " is not a link within this file, and nothing else is opened");
    }
    const auto found = by_id_.find(parts[0].substr(1));
    if (found == by_id_.end()) throw InputError({}, "no element has the id in " + in_quotes(link));
    return *found->second;
  }

  Loops area_of(const XmlElement& element, const Context& outer) {
    return on_line(element.line, [&] {
      // Clones of clones can multiply without end.
      limits::enforce(outer.depth + 1, limits::outline_depth, {}, "levels of groups and clones");
      limits::enforce(++visits_, 3 * limits::svg_elements, {}, "elements, clones included");
      for (const auto& attribute : element.attributes) bytes_ += attribute.second.size();
      limits::enforce(bytes_, 4 * max_file_bytes, {}, "bytes in attributes, clones included");

      Context context{outer.transform, sheet_.style_of(element, outer.style), outer.is_clip,
                      outer.depth + 1};
      SvgStyle& style = context.style;
      if (style["display"] == "none" || signed_number(style["opacity"]) == 0.0) return Loops();
      context.transform = context.transform.after(svg_transform(style["transform"]));
      Loops loops = content_of(element, context);
      if (loops.empty()) return loops;
      if (!is_unset(style["mask"]))
        throw InputError({}, "a mask is not read; remove it, or flatten the shapes into one path");
      if (!style["transform-origin"].empty())
        throw InputError({}, "transform-origin is not read; apply the transform to the shape");
      return is_unset(style["clip-path"]) ? loops : clipped(std::move(loops), context);
    });
  }

  Loops clipped(Loops loops, Context& context) {
    const XmlElement& clip = linked(context.style["clip-path"]);
    if (clip["clipPathUnits"] == "objectBoundingBox" || !is_unset(clip["clip-path"])) {
      throw InputError({}, "this kind of clip is not read; intersect the shapes instead");
    }
    const Context inner{context.transform.after(svg_transform(clip["transform"])),
                        sheet_.style_of(clip, {}), true, context.depth};
    if (pass_ == SvgPass::Unfilled && !context.is_clip)
      loops = filler_.fill(std::move(loops), Filler::Rule::EvenOdd);
    return filler_.intersect(std::move(loops), children_of(clip, inner));
  }

  Loops children_of(const XmlElement& element, const Context& context) {
    Loops loops;
    for (const XmlElement& child : element.children) {
      if (child.name != "symbol") append_all(loops, area_of(child, context));
    }
    return loops;
  }

  Loops content_of(const XmlElement& element, Context& context) {
    const std::string_view name = element.name;
    if (&element != &root_ &&
        (name == "svg" || (name == "symbol" && !element["viewBox"].empty()))) {
      throw InputError({}, "a drawing within the drawing is not read; ungroup or unlink it");
    }
    if (name == "svg" || name == "g" || name == "a" || name == "switch" || name == "symbol")
      return children_of(element, context);
    if (name == "use") {
      // The shift moves the clone's clip too.
      context.transform = context.transform.after(
          Affine::translation({svg_length(element["x"]), svg_length(element["y"])}));
      // Any prefix may stand for XLink.
      for (const auto& [key, value] : element.attributes) {
        if (key == "href" || key.ends_with(":href")) return area_of(linked(value), context);
      }
    }
    if (context.style["visibility"] == "hidden" || context.style["visibility"] == "collapse")
      return {};
    if ((name == "text" || name == "flowRoot") && has_text(element)) {
      throw InputError({}, "text has no outline; convert it to a path, or remove it");
    }
    return shape_of(element, context);
  }

  Loops shape_of(const XmlElement& element, Context& context) {
    SvgStyle& style = context.style;
    const bool is_filled = element.name != "line" && style["fill"] != "none" &&
                           style["fill"] != "transparent" &&
                           signed_number(style["fill-opacity"]) != 0.0;
    if (!context.is_clip && is_filled == (pass_ == SvgPass::Unfilled)) return {};
    std::vector<Subpath> subpaths = subpaths_of(element);
    Loops loops;
    for (Subpath& subpath : subpaths) {
      for (Point& control : subpath.controls) {
        control = context.transform(control);
        meshing::require_moderate(control);
      }
      const double size = meshing::size_of({subpath.controls});
      const double tolerance =
          std::clamp(1e-5 * std::max(page_size_.x, page_size_.y), 1e-5 * size, 1e-3 * size);
      const Point gap = subpath.controls.back() - subpath.controls.front();
      if (!is_filled && !context.is_clip && !subpath.is_closed &&
          std::hypot(gap.x, gap.y) > 0.02 * size) {
        throw InputError({},
                         "this line is open and has no fill; join the lines into a closed path, or "
                         "fill the shape");
      }
      filler_.admit(loops.emplace_back(flattened(subpath.controls, tolerance)));
    }
    if (pass_ == SvgPass::Filled && !context.is_clip && element.name == "rect" &&
        covers_page(loops))
      return {};
    const bool is_even_odd = style[context.is_clip ? "clip-rule" : "fill-rule"] == "evenodd" ||
                             (!is_filled && !context.is_clip);
    return filler_.fill(std::move(loops),
                        is_even_odd ? Filler::Rule::EvenOdd : Filler::Rule::Nonzero);
  }

  [[nodiscard]] bool covers_page(const Loops& loops) const {
    const auto covers = [&](int axis, double size) {
      const auto [low, high] = meshing::extent(loops, axis);
      return size > 0 && low < 0.001 * size && high > 0.999 * size;
    };
    return covers(0, page_size_.x) && covers(1, page_size_.y) &&
           std::abs(meshing::signed_area(loops[0])) > 0.9 * page_size_.x * page_size_.y;
  }

  const XmlElement& root_;
  std::map<std::string_view, const XmlElement*> by_id_;
  StyleSheet sheet_;
  Point page_corner_;
  Point page_size_;
  SvgPass pass_ = SvgPass::Filled;
  Filler filler_;
  std::size_t visits_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Loops read_svg(std::string_view text) {
  const XmlElement root = parse_xml(text);
  SvgDrawing drawing(root);
  for (const SvgPass pass : {SvgPass::Filled, SvgPass::Unfilled, SvgPass::Background}) {
    if (Loops loops = drawing.outline(pass); !loops.empty()) return loops;
  }
  throw InputError(
      {},
      "the drawing has no visible shape with any area; an image within it must be traced first");
}

}  // namespace umsrd
