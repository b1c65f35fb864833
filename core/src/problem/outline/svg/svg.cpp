// The area that a browser paints of an SVG drawing, less a background, and with y turned upward.
// docs/shapes.md says what counts.
#include <functional>

#include "problem/outline/readers.hpp"
#include "problem/outline/svg/page.hpp"
#include "problem/outline/svg/paint.hpp"
#include "problem/outline/svg/path.hpp"
#include "problem/outline/svg/unread.hpp"

namespace umsrd {
namespace {

/// Which shapes make the outline. Each is tried only if those before it find nothing.
enum class SvgPass { Filled, Stroked, Background };

bool is_group(std::string_view name) {
  return name == "svg" || name == "g" || name == "a" || name == "switch" || name == "symbol";
}

/// Definitions, descriptions and whatever is meant for another program draw nothing themselves.
bool is_drawn(const XmlElement& element) {
  const auto is_foreign = [](const auto& attribute) {
    return attribute.first == "requiredExtensions" ||
           (attribute.first == "xmlns" && attribute.second.find("svg") == std::string::npos);
  };
  const std::string_view name = element.name;
  return (is_group(name) || is_shape(name) || is_text(name) || name == "use") &&
         std::none_of(element.attributes.begin(), element.attributes.end(), is_foreign);
}

class SvgDrawing {
 public:
  explicit SvgDrawing(const XmlElement& root)
      : root_(root), document_(root), paints_(document_), page_(on_line(root.line, [&] {
          return SvgPage(root, document_.sheet().style_of(root, {}));
        })) {}

  Loops outline(SvgPass pass) {
    pass_ = pass;
    filler_ = {};
    return page_.shown_part(united(area_of(root_, {page_.upward(), page_.size()})), filler_);
  }

 private:
  /// An area outside which nothing is painted, and the next such area further out.
  struct Clip {
    std::function<Loops()> area;
    const Clip* outer = nullptr;
  };

  /// What an element has from those round it.
  struct Context {
    Affine transform;
    Point viewport;  ///< The size that percentages are of: the page's, or a symbol's.
    SvgStyle style{};
    bool is_clip = false;
    std::size_t depth = 0;
    const Clip* clip = nullptr;
    const XmlElement* clone = nullptr;  ///< The use element that leads straight to it, if any.
  };

  /// Of stroked shapes, one inside another is a hole.
  Loops united(Loops loops) {
    return pass_ == SvgPass::Stroked ? filler_.fill(std::move(loops), Filler::Rule::EvenOdd)
                                     : loops;
  }

  Loops area_of(const XmlElement& element, const Context& outer) {
    return on_line(element.line, [&] {
      // Clones of clones can multiply without end.
      limits::enforce(outer.depth + 1, limits::outline_depth, {}, "levels of groups and clones");
      limits::enforce(++visits_, 3 * limits::svg_elements, {}, "elements, clones included");
      for (const auto& attribute : element.attributes) bytes_ += attribute.second.size();
      limits::enforce(bytes_, 4 * max_file_bytes, {}, "bytes in attributes, clones included");
      const bool is_misplaced = (outer.is_clip && is_group(element.name)) ||
                                (element.name == "symbol" && outer.clone == nullptr);
      if (&element != &root_ && (!is_drawn(element) || is_misplaced)) return Loops();

      Context context = outer;
      ++context.depth;
      const SvgStyle& style = context.style = document_.sheet().style_of(element, outer.style);
      if (style.keyword("display") == "none" || (!context.is_clip && is_clear(style, "opacity")))
        return Loops();
      refuse_unread_placement(element, style, &element == &root_);
      context.transform = context.transform.after(svg_transform(style["transform"]));
      if (element.name == "use") {
        // The shift moves the clone's clip too.
        context.transform = context.transform.after(
            Affine::translation(svg_lengths(element["x"], element["y"], context.viewport)));
      }
      const auto content = [&](const Context& inner) { return content_of(element, inner); };
      Loops loops = style.has("clip-path")
                        ? within([&] { return clip_path_of(context); }, context, content)
                        : content(context);
      if (!loops.empty()) refuse_unread_effects(element, style);
      return loops;
    });
  }

  /// The part of content(context) that is inside the area.
  template <class Content>
  Loops within(std::function<Loops()> area, Context context, const Content& content) {
    const Clip clip{std::move(area), context.clip};
    context.clip = &clip;
    Loops loops = content(context);
    if (loops.empty()) return loops;
    if (!context.is_clip) loops = united(std::move(loops));
    return filler_.intersect(std::move(loops), clip.area());
  }

  Loops clip_path_of(const Context& context) {
    const XmlElement& clip = document_.linked(context.style["clip-path"]);
    const SvgStyle style = document_.style_of_definition(clip);
    if (clip.name != "clipPath" || clip["clipPathUnits"] == "objectBoundingBox" ||
        style.has("clip-path")) {
      throw InputError({}, "this kind of clip is not read; intersect the shapes instead");
    }
    on_line(clip.line, [&] { refuse_unread_placement(clip, style, false); });
    return children_of(clip, {context.transform.after(svg_transform(style["transform"])),
                              page_.size(), style, true, context.depth});
  }

  Loops children_of(const XmlElement& element, Context context) {
    context.clone = nullptr;
    Loops loops;
    for (const XmlElement& child : element.children) {
      const Loops more = area_of(child, context);
      loops.insert(loops.end(), more.begin(), more.end());
    }
    return loops;
  }

  /// A symbol is cut off at the box that its clone gives it.
  Loops symbol_of(const XmlElement& symbol, Context context) {
    const auto side = [&](const char* name, double whole) {
      const std::string_view given = (*context.clone)[name];
      return given.empty() && symbol[name].empty()
                 ? whole
                 : svg_length(given.empty() ? symbol[name] : given, whole);
    };
    const Point size =
        context.viewport = {side("width", context.viewport.x), side("height", context.viewport.y)};
    const auto content = [&](const Context& inner) { return children_of(symbol, inner); };
    const std::string overflow = context.style.keyword("overflow");
    if (overflow == "visible" || overflow == "auto") return content(context);
    const auto box = [&] {
      if (!(size.x > 0 && size.y > 0))
        throw InputError({}, "this symbol has no size; give its clone a width and a height");
      std::vector<Point> corners{{0, 0}, {size.x, 0}, size, {0, size.y}};
      for (Point& corner : corners) meshing::require_moderate(corner = context.transform(corner));
      return Loops{corners};
    };
    return within(box, context, content);
  }

  Loops content_of(const XmlElement& element, Context context) {
    const std::string_view name = element.name;
    if (name == "switch" &&
        std::count_if(element.children.begin(), element.children.end(), is_alternative) > 1) {
      throw InputError({}, "a switch shows just one of its parts; remove the others");
    }
    if (name == "symbol") return symbol_of(element, context);
    if (is_group(name)) return children_of(element, context);
    if (name == "use") {
      context.clone = &element;
      const std::string_view link = href_of(element);
      return link.empty() ? Loops() : area_of(document_.linked(link), context);
    }
    const std::string visibility = context.style.keyword("visibility");
    if (visibility == "hidden" || visibility == "collapse") return {};
    refuse_text(element);
    if (!is_shape(name)) return {};
    if (context.is_clip) return filled(element, context, "clip-rule");
    const Coverage fill = name == "line" ? Coverage::None : paints_.fill(context.style);
    if (pass_ == SvgPass::Stroked) {
      return fill == Coverage::None && paints_.has_stroke(context.style) ? stroked(element, context)
                                                                         : Loops();
    }
    if (fill == Coverage::None) return {};
    Loops loops = filled(element, context, "fill-rule");
    if (pass_ == SvgPass::Filled && is_background(loops, context)) return {};
    if (fill == Coverage::Patchy && !loops.empty())
      throw InputError({}, "this fill may leave gaps in the shape; give it a plain color");
    return loops;
  }

  /// Those of the shape's subpaths that come near the page, as polygons.
  Loops polygons_of(const XmlElement& shape, const Context& context, bool must_be_closed) {
    refuse_styled_geometry(shape, context.style);
    Loops loops;
    for (Subpath& subpath : subpaths_of(shape, context.viewport)) {
      for (Point& control : subpath.controls) {
        control = context.transform(control);
        meshing::require_moderate(control);
      }
      if (page_.misses({subpath.controls})) continue;
      const double size = meshing::size_of({subpath.controls});
      const double tolerance =
          std::clamp(1e-5 * std::max(page_.size().x, page_.size().y), 1e-5 * size, 1e-3 * size);
      const Point gap = subpath.controls.back() - subpath.controls.front();
      if (must_be_closed && !subpath.is_closed && std::hypot(gap.x, gap.y) > 0.02 * size) {
        throw InputError({},
                         "this line is open and has no fill; join the lines into a closed path, or "
                         "fill the shape");
      }
      filler_.admit(loops.emplace_back(polyline_of(subpath.controls, tolerance)));
    }
    return loops;
  }

  Loops filled(const XmlElement& shape, const Context& context, std::string_view rule) {
    const bool is_even_odd = context.style.keyword(rule) == "evenodd";
    return filler_.fill(polygons_of(shape, context, false),
                        is_even_odd ? Filler::Rule::EvenOdd : Filler::Rule::Nonzero);
  }

  Loops stroked(const XmlElement& shape, const Context& context) {
    Loops loops = filler_.fill(polygons_of(shape, context, true), Filler::Rule::EvenOdd);
    // A line that runs all round the outside of the page is not seen.
    return page_.lies_within(loops) && page_.is_covered_by(loops, filler_) ? Loops() : loops;
  }

  /// A shape that covers the page is no background if a clip cuts a figure out of it.
  bool is_background(const Loops& loops, const Context& context) {
    if (!page_.is_spanned_by(loops)) return false;
    Loops area = loops;
    for (const Clip* clip = context.clip; clip != nullptr; clip = clip->outer)
      area = filler_.intersect(std::move(area), clip->area());
    return page_.is_covered_by(area, filler_);
  }

  /// Whether a switch might choose it. Illustrator's own data come first, and are never chosen.
  static bool is_alternative(const XmlElement& part) {
    const bool is_inset = part.name == "image" || part.name == "foreignObject";
    return is_drawn(part) || (is_inset && part["requiredExtensions"].empty());
  }

  const XmlElement& root_;
  SvgDocument document_;
  SvgPaints paints_;
  SvgPage page_;
  SvgPass pass_ = SvgPass::Filled;
  Filler filler_;
  std::size_t visits_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace

Loops read_svg(std::string_view text) {
  const XmlElement root = parse_xml(text);
  SvgDrawing drawing(root);
  for (const SvgPass pass : {SvgPass::Filled, SvgPass::Stroked, SvgPass::Background}) {
    if (Loops loops = drawing.outline(pass); !loops.empty()) return loops;
  }
  throw InputError(
      {},
      "the drawing has no visible shape with any area on its page; give a shape a fill "
      "or a stroke, fit the page to it, or trace it if it is an image");
}

}  // namespace umsrd
