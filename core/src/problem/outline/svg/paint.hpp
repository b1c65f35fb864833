// Whether a shape's fill or stroke leaves any mark. Which color it has does not matter.
#pragma once

#include <map>

#include "problem/outline/svg/document.hpp"

namespace umsrd {

enum class Coverage {
  None,
  Whole,
  Patchy,  ///< As with a pattern.
};

/// All members throw InputError for a value that cannot be judged.
class SvgPaints {
 public:
  explicit SvgPaints(const SvgDocument& document) : document_(document) {}

  Coverage fill(const SvgStyle& style);
  bool has_stroke(const SvgStyle& style);

 private:
  Coverage of_paint(std::string_view paint, const SvgStyle& style, std::size_t depth);
  Coverage of_variable(std::string_view arguments, const SvgStyle& style, std::size_t depth);
  Coverage of_gradient(const XmlElement& gradient, std::size_t depth);

  const SvgDocument& document_;
  std::map<const XmlElement*, Coverage> gradients_;
  std::size_t paints_ = 0;
};

/// `property` is one of the opacities. Throws InputError.
bool is_clear(const SvgStyle& style, std::string_view property);

}  // namespace umsrd
