// Users' text, made safe for the files that we write.
#pragma once

#include <string>
#include <string_view>

namespace spanwise {

/// For the text and the attribute values of XML, SVG and HTML.
std::string xml_escaped(std::string_view text);
/// A vertex's name in characters that XML can hold. Each other one becomes U+FFFD and its bytes in
/// hexadecimal, so that different names stay different. The result is not yet escaped.
std::string name_in_xml(std::string_view name);

/// One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
void append_csv_field(std::string& out, std::string_view text);
/// Takes that apostrophe off again.
std::string_view without_formula_guard(std::string_view field);

}  // namespace spanwise
