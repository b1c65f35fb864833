#include "problem/outline/svg/xml.hpp"

#include <algorithm>

#include "problem/limits.hpp"
#include "problem/outline/readers.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

/// Resolves the references that editors write within geometry and styles.
std::string attribute_value(std::string_view raw) {
  constexpr std::pair<std::string_view, char> kReferences[] = {
      {"&quot;", '"'}, {"&apos;", '\''}, {"&#39;", '\''}, {"&#9;", ' '},
      {"&#10;", ' '},  {"&#13;", ' '},   {"&#x9;", ' '},  {"&#xA;", ' '},
      {"&#xa;", ' '},  {"&#xD;", ' '},   {"&#xd;", ' '}};
  std::string value;
  while (!raw.empty()) {
    std::pair meant{raw.substr(0, 1), raw[0] == '\n' || raw[0] == '\t' ? ' ' : raw[0]};
    if (raw[0] == '&') {
      for (const auto& reference : kReferences)
        meant = raw.starts_with(reference.first) ? reference : meant;
    }
    value += meant.second;
    raw.remove_prefix(meant.first.size());
  }
  return std::string(trimmed(value));
}

class XmlParser {
 public:
  explicit XmlParser(std::string_view text) : rest_(text) {}

  XmlElement parse() && {
    XmlElement document;
    try {
      read_content(document, 0);
      if (!rest_.empty() || document.children.size() != 1) fail("expected one root element");
    } catch (const InputError& error) {
      fail_on_line(line_, error.reason());
    }
    return std::move(document.children.front());
  }

 private:
  /// Up to a closing tag, or the end.
  void read_content(XmlElement& parent, std::size_t depth) {
    while (!rest_.empty() && !rest_.starts_with("</")) {
      if (accept("<!--")) {
        take_through("-->");
      } else if (accept("<![CDATA[")) {
        parent.text += take_through("]]>");
      } else if (accept("<!")) {
        // The declarations within a document type are skipped one by one, like the type itself.
        take(rest_.find_first_of("[>"));
      } else if (accept("<?")) {
        take_through("?>");
      } else if (accept("<")) {
        parent.children.push_back(read_element(depth + 1));
      } else {
        parent.text += trimmed(take(rest_.find('<')));
      }
    }
  }

  XmlElement read_element(std::size_t depth) {
    limits::enforce(depth, limits::outline_depth, {}, "levels of nesting");
    limits::enforce(++elements_, limits::svg_elements, {}, "elements");
    const std::size_t line = line_;
    const std::string_view name = take_name();
    XmlElement element{name.substr(name.starts_with("svg:") ? 4 : 0), line};
    while (!accept(">")) {
      if (accept("/>")) return element;
      const std::string_view key = take_name();
      if (!accept("=")) fail("expected = after " + in_quotes(key));
      skip_blanks();
      if (!rest_.starts_with('"') && !rest_.starts_with('\''))
        fail("the value of " + in_quotes(key) + " needs quotes");
      element.attributes.emplace_back(key, attribute_value(take_through(take(1))));
      limits::enforce(element.attributes.size(), limits::keys, {}, "attributes");
      skip_blanks();
    }
    read_content(element, depth);
    if (!accept("</") || take_name() != name || !accept(">")) {
      fail(in_quotes(name) + " of line " + std::to_string(line) + " is not closed");
    }
    return element;
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    line_ += static_cast<std::size_t>(std::count(taken.begin(), taken.end(), '\n'));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  bool accept(std::string_view mark) {
    return rest_.starts_with(mark) && !take(mark.size()).empty();
  }

  void skip_blanks() { take(rest_.find_first_not_of(" \t\n")); }

  std::string_view take_through(std::string_view mark) {
    const std::size_t length = rest_.find(mark);
    if (length == rest_.npos) fail("the file ends before the closing " + std::string(mark));
    const std::string_view taken = take(length);
    take(mark.size());
    return taken;
  }

  std::string_view take_name() {
    const std::string_view name = take(rest_.find_first_of(" \t\n<>/=\"'"));
    if (name.empty())
      fail("expected a name, found " + (rest_.empty() ? "the end" : in_quotes(rest_.substr(0, 1))));
    skip_blanks();
    return name;
  }

  [[noreturn]] static void fail(const std::string& reason) {
    throw InputError({}, "not valid XML: " + reason);
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t elements_ = 0;
};

}  // namespace

XmlElement parse_xml(std::string_view text) {
  return XmlParser(text).parse();
}

}  // namespace umsrd
