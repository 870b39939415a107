// SNDlib's XML format, with the attribute names of its native one.
#include "io/draft/named.hpp"
#include "io/readers.hpp"
#include "io/source/xml.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

class SndlibXmlReader {
 public:
  SndlibXmlReader(const InputFile& input, const ReadSettings& settings)
      : input_(input), builder_(input, settings, NamedBuilder::Vertices::declared) {}

  Draft read() {
    visit_xml(input_,
              {[this](const XmlElement& element) { start(element); },
               [this](std::string_view name, std::string_view text) { end(name, trim(text)); }});
    if (!has_links_) input_.fail(0, "there is no <links> element; is this an SNDlib network?");
    Draft draft = builder_.finish();
    draft.graph.coordinates_are_drawn = in_pixels_;
    return draft;
  }

 private:
  void start(const XmlElement& element) {
    if (element.name == "nodes") in_pixels_ = element["coordinatesType"] == "pixel";
    if (element.name == "links") has_links_ = true;
    if (element.name == "preInstalledModule") is_installed_ = true;
    if (element.name != "node" && element.name != "link") return;
    if (!element["id"]) input_.fail(element.line, fmt::format("<{}> has no id", element.name));
    id_ = element["id"].value_or("");
    line_ = element.line;
    fields_.clear();
    source_ = target_ = "";
  }

  void end(std::string_view name, std::string_view text) {
    if (name == "source") source_ = text;
    if (name == "target") target_ = text;
    if (name == "x") fields_.emplace_back("longitude", text);
    if (name == "y") fields_.emplace_back("latitude", text);
    if (name == "routingCost") fields_.emplace_back("routing_cost", text);
    if (name == "setupCost") fields_.emplace_back("setup_cost", text);
    if (name == "capacity")
      fields_.emplace_back(is_installed_ ? "capacity" : "module_capacity", text);
    if (name == "cost") fields_.emplace_back(is_installed_ ? "capacity_cost" : "module_cost", text);
    if (name == "preInstalledModule") is_installed_ = false;
    if (name == "node") builder_.add_vertex(id_, fields_, line_);
    if (name == "link") add_link();
  }

  void add_link() {
    if (source_.empty() || target_.empty())
      input_.fail(line_, "this <link> needs a <source> and a <target>");
    builder_.add_edge(source_, target_, EntryKind::edge, line_);
    builder_.set_edge_field("link", id_);
    builder_.set_edge_fields(fields_);
    // The XML leaves out what the native format gives as zero.
    for (const char* field : {"capacity", "capacity_cost", "routing_cost", "setup_cost"})
      builder_.set_edge_field(field, "0.0");
  }

  const InputFile& input_;
  NamedBuilder builder_;
  std::string id_;
  std::string source_;
  std::string target_;
  Fields fields_;
  std::uint64_t line_ = 0;
  bool in_pixels_ = false;
  bool is_installed_ = false;
  bool has_links_ = false;
};

}  // namespace

bool is_sndlib_xml(const InputFile& input) {
  const std::string_view head = input.head();
  return xml_root(head) == "network" && (head.find("sndlib") != std::string_view::npos ||
                                         head.find("<networkStructure") != std::string_view::npos);
}

Draft read_sndlib_xml(const InputFile& input, const ReadSettings& settings) {
  return SndlibXmlReader(input, settings).read();
}

}  // namespace spanwise
