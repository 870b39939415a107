// TNTP, the format of the Transportation Networks for Research: metadata, then one arc a row.
#include <algorithm>

#include "io/draft/column_names.hpp"
#include "io/draft/named.hpp"
#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::vector<std::string_view> tntp_cells(std::string_view line) {
  return words_of(line.substr(0, line.find(';')));
}

class TntpReader {
 public:
  TntpReader(const InputFile& input, const ReadSettings& settings)
      : lines_(input), builder_(input, settings, NamedBuilder::Vertices::implied) {}

  Draft read() {
    while (lines_.next_content("")) {
      const std::string_view line = trim(lines_.line());
      if (line.starts_with('<')) {
        take_metadata(line);
      } else if (line.starts_with('~')) {
        take_header(tntp_cells(line.substr(1)));
      } else if (line != ";") {
        add_arc(tntp_cells(line));
      }
    }
    if (links_line_ == 0) refuse_other_files();
    check_count(lines_, links_line_, links_, builder_.draft().kinds.size(), "link");
    // Some networks have ids of their own, and then only those that links use are known.
    for (std::uint64_t node = 1; highest_node_ <= nodes_ && node <= nodes_; ++node)
      builder_.add_vertex(std::to_string(node), {}, 0);
    Draft draft = builder_.finish();
    draft.attribute_word = "column";
    return draft;
  }

 private:
  [[noreturn]] void refuse_other_files() const {
    lines_.fail("this TNTP file has no <NUMBER OF LINKS>; name the one that ends in _net.tntp");
  }

  void take_metadata(std::string_view line) {
    const std::size_t end = line.find('>');
    if (end == std::string_view::npos) lines_.fail("expected TNTP metadata such as '<NAME> VALUE'");
    const std::string key = letters_of(line.substr(1, end - 1));
    std::string_view rest = line.substr(end + 1);
    if (key == "numberofnodes") nodes_ = parse_count(lines_, take_word(rest), "nodes");
    if (key == "numberoflinks") {
      links_ = parse_count(lines_, take_word(rest), "links");
      links_line_ = lines_.number();
    }
    check_size(lines_, nodes_, links_);
  }

  // Older files have names with spaces, and the columns in the usual order.
  void take_header(const std::vector<std::string_view>& names) {
    if (names.size() < 2 || letters_of(names[0]) != "initnode") return;
    columns_.resize(names.size());
    std::transform(names.begin(), names.end(), columns_.begin(), lower);
  }

  void add_arc(const std::vector<std::string_view>& cells) {
    if (links_line_ == 0) refuse_other_files();
    if (cells.size() < 2 || !parse<std::uint64_t>(cells[0]) || !parse<std::uint64_t>(cells[1]))
      lines_.fail("expected a link that starts with two node numbers, found " +
                  in_quotes(lines_.line()));
    builder_.add_edge(cells[0], cells[1], EntryKind::arc, lines_.number());
    for (const std::string_view end : {cells[0], cells[1]}) {
      const std::uint64_t node = parse<std::uint64_t>(end).value_or(0);
      highest_node_ = std::max(highest_node_, node == 0 ? UINT64_MAX : node);
    }
    for (std::size_t column = 2; column < std::min(cells.size(), columns_.size()); ++column)
      builder_.set_edge_field(columns_[column], cells[column]);
  }

  LineReader lines_;
  NamedBuilder builder_;
  std::vector<std::string> columns_{"init_node",      "term_node", "capacity", "length",
                                    "free_flow_time", "b",         "power",    "speed",
                                    "toll",           "link_type"};
  std::uint64_t nodes_ = 0;
  std::uint64_t highest_node_ = 0;
  std::uint64_t links_ = 0;
  std::uint64_t links_line_ = 0;
};

}  // namespace

bool is_tntp(const InputFile& input) {
  return lower(first_content(input.head(), "~")).starts_with("<number") ||
         (first_content(input.head(), "~").starts_with('<') &&
          input.head().find("<END OF METADATA>") != std::string_view::npos);
}

Draft read_tntp(const InputFile& input, const ReadSettings& settings) {
  return TntpReader(input, settings).read();
}

}  // namespace spanwise
