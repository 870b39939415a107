// XML as a stream of events, through Expat. Entities cannot be declared, so none can load anything
// or grow without bound.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "io/source/input_file.hpp"

namespace spanwise {

struct XmlElement {
  std::string_view name;  ///< Without any namespace prefix.
  const char** attributes;
  std::uint64_t line;

  std::optional<std::string_view> operator[](std::string_view attribute) const;
};

struct XmlVisitor {
  std::function<void(const XmlElement&)> on_start;
  /// `text` is what stood between the last tag and this end tag.
  std::function<void(std::string_view name, std::string_view text)> on_end{};
};

void visit_xml(const InputFile& input, const XmlVisitor& visitor);

/// The name of the first element in `head`, in lower case, or empty if `head` is not XML.
std::string xml_root(std::string_view head);

}  // namespace spanwise
