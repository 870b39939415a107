#include "io/table/edge_list_doubts.hpp"

#include <algorithm>
#include <set>

#include "graph/disjoint_sets.hpp"
#include "io/table/table_body.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// A first row such as "1417 1174 1174" may be an edge, or the numbers of edges and vertices.
void check_sizes(const InputFile& input, const ReadOptions& options, const TableLayout& layout,
                 const Row& first, const Draft& draft) {
  const std::size_t rows = draft.kinds.size();
  if (!layout.sizes.empty()) {
    if (std::find(layout.sizes.begin(), layout.sizes.end(), rows) == layout.sizes.end()) {
      input.fail(
          layout.last_skipped_line,
          fmt::format("this line is unlike the edges below it, and as a size line it does not "
                      "count their {} rows; the file may be cut short. --header yes skips the line",
                      grouped(rows)));
    }
    input.note(
        fmt::format("line {} gives the graph's size, and is no edge", layout.last_skipped_line));
    return;
  }
  constexpr std::size_t kTooFewToTell = 10;
  if (layout.last_skipped_line != 0 || !options.header.empty() || rows < kTooFewToTell) return;
  const auto is = [&](std::size_t column, std::size_t low, std::size_t high) {
    const auto value = parse<std::size_t>(first[column]);
    return value && *value >= low && *value <= high;
  };
  const auto counts_rows = [&](std::size_t column) { return is(column, rows - 1, rows - 1); };
  const auto counts_vertices = [&](std::size_t column) {
    return is(column, draft.graph.vertex_count - std::size_t{2}, draft.graph.vertex_count);
  };
  const bool suspect = first.cells.size() == 2
                           ? counts_vertices(0) && counts_rows(1)
                           : counts_vertices(1) && ((counts_rows(0) && first[1] == first[2]) ||
                                                    (counts_rows(2) && first[1] == first[0]));
  if (suspect) {
    input.fail(draft.lines[0],
               "this line may be an edge or the graph's size; give --header no if it is an "
               "edge, or --header yes to skip it");
  }
}

// SNAP's comments count edges in more than one way, but never to more than there are rows.
void warn_if_short_of_comment(const InputFile& input, std::size_t rows) {
  const std::size_t at = input.head().find("# Nodes:");
  std::string_view rest = input.head().substr(std::min(at, input.head().size()));
  const auto words = words_of(take_line(rest));
  const auto promised = words.size() < 3 ? std::nullopt : parse<std::size_t>(words.back());
  if (promised && words[words.size() - 2] == "Edges:" && rows < *promised) {
    input.note(
        fmt::format("a comment promises {}, but there are {} rows; the file may be cut short",
                    counted(*promised, "edge"), grouped(rows)));
  }
}

class EdgeListCritic {
 public:
  EdgeListCritic(const InputFile& input, const TableLayout& layout, const Row& first,
                 const Draft& draft)
      : input_(input),
        layout_(layout),
        first_(first),
        draft_(draft),
        edges_(draft.graph.edges),
        names_(*draft.graph.names.texts) {
    if (const Attribute* third = find_attribute(draft.graph.edge_attributes, "3"))
      third_ = &third->values;
  }

  void doubt_first_row() const {
    if (heads_weights(0, edges_[0].source) || heads_weights(1, edges_[0].target)) {
      input_.fail(draft_.lines[0],
                  "this looks like a header with a weight and only one end of each edge; add the "
                  "other column, or give --header no if the line is an edge");
    }
    if (may_be_header_of_pandas()) {
      warn(0,
           "this line was read as an edge, but it is also the header that pandas writes for "
           "columns without names; --header yes skips it, and --header no keeps it");
    } else if (layout_.columns.size() == 2 && edges_.size() >= 4 && !is_number(first_[0]) &&
               !is_number(first_[1]) && alone_apart_from_the_rest()) {
      warn(0,
           "this line was read as an edge, but no other edge meets it, so it may be a header; "
           "--header yes skips it, and --header no keeps it");
    }
  }

  void doubt_last_row() const {
    const std::size_t last = edges_.size() - 1;
    if (last > 0 && names_a_total(names_[edges_[last].source]) &&
        !recurs(edges_[last].source, last))
      warn(last, "this line was read as an edge, but it may be a total; if so, delete it");
  }

  void doubt_columns() const {
    const std::size_t width = layout_.columns.size();
    if (width > 2 && std::all_of(edges_.begin(), edges_.end(), [&](Edge edge) {
          return edge.target == edges_[0].target &&
                 names_[edge.target].find_first_not_of("<>=-:") == std::string_view::npos;
        })) {
      input_.fail(draft_.lines[0],
                  fmt::format("the second column is always {}, which is no vertex; "
                              "name the ends, as in --source 1 --target 3",
                              in_quotes(first_[1])));
    }
    if (width >= 5 && width == edges_.size()) {
      return warn(0,
                  "this square table was read as an edge list, since it is neither symmetric nor "
                  "labelled; --format matrix reads it as a matrix, and --source and --target "
                  "confirm the ends");
    }
    if (edges_.size() < 3 || !sources_are_distinct()) return;
    if (is_adjacency_list()) {
      warn(0,
           "each row was read as one edge, but this may be an adjacency list, which "
           "networkx.read_adjlist reads; --source and --target confirm the ends");
    } else if (starts_with_edge_ids()) {
      warn(0,
           "the first column was read as an end, but it seems to number the edges; --source 2 "
           "--target 3 skips it, and --source 1 --target 2 keeps it");
    } else if (lists_things()) {
      warn(0,
           "the first two columns were read as an edge's ends, but few rows share a vertex, so "
           "this may be a table of points or of vertices; give points a header such as id,x,y, "
           "or confirm the ends with --source and --target");
    }
  }

 private:
  void warn(std::size_t edge, const std::string& doubt) const {
    input_.warn(draft_.lines[edge], doubt);
  }

  bool recurs(VertexId vertex, std::size_t but_in) const {
    for (std::size_t at = 0; at < edges_.size(); ++at) {
      if (at != but_in && (edges_[at].source == vertex || edges_[at].target == vertex)) return true;
    }
    return false;
  }

  bool heads_weights(std::size_t column, VertexId vertex) const {
    return layout_.columns.size() == 2 && edges_.size() > 1 && names_a_weight(first_[column]) &&
           !recurs(vertex, 0) &&
           is_number(names_[column == 0 ? edges_[1].source : edges_[1].target]);
  }

  bool alone_apart_from_the_rest() const {
    if (recurs(edges_[0].source, 0) || recurs(edges_[0].target, 0)) return false;
    DisjointSets sets(draft_.graph.vertex_count);
    std::size_t parts = names_.size();
    for (const Edge edge : edges_) parts -= sets.unite(edge) ? 1U : 0U;
    return parts == 2;
  }

  // "0,1,2" is both. With commas, which pandas writes unless told otherwise, nothing tells them
  // apart.
  bool may_be_header_of_pandas() const {
    for (std::size_t column = 0; column < layout_.columns.size(); ++column) {
      if (first_[column] != std::to_string(column)) return false;
    }
    if (edges_.size() < 2) return false;
    const char separator = layout_.style.separator;
    const bool weighted = layout_.columns.size() > 2;
    const bool comes_again = std::any_of(edges_.begin() + 1, edges_.end(), [&](Edge edge) {
      return edge.source == edges_[0].source && edge.target == edges_[0].target;
    });
    bool others_have_points = third_ != nullptr && edges_.size() > 3;
    for (std::size_t row = 1; others_have_points && row < edges_.size(); ++row)
      others_have_points = (*third_)[row].find('.') != std::string_view::npos;
    return comes_again || others_have_points || !is_number(names_[edges_[1].source]) ||
           (weighted &&
            (separator == ',' || (separator != kBlanks && !recurs(edges_[0].source, 0))));
  }

  bool sources_are_distinct() const {
    std::vector<bool> seen(names_.size());
    for (const Edge edge : edges_) {
      if (seen[edge.source]) return false;
      seen[edge.source] = true;
    }
    return true;
  }

  // Whether the sources are whole numbers that grow, by `step` if that is not 0.
  bool sources_ascend(std::int64_t step) const {
    std::optional<std::int64_t> before;
    for (const Edge edge : edges_) {
      const auto number = parse<std::int64_t>(names_[edge.source]);
      if (!number || (before && (*number <= *before || (step != 0 && *number - step != *before))))
        return false;
      before = number;
    }
    return true;
  }

  // Each row lists neighbours, and each of those lists it in turn.
  bool is_adjacency_list() const {
    if (third_ == nullptr || names_.size() != edges_.size() || edges_.size() < 4) return false;
    std::set<std::pair<std::string_view, std::string_view>> arcs;
    for (std::size_t row = 0; row < edges_.size(); ++row) {
      const std::string_view vertex = names_[edges_[row].source];
      arcs.emplace(vertex, names_[edges_[row].target]);
      for (const Attribute& column : draft_.graph.edge_attributes) {
        if (!column.values[row].empty()) arcs.emplace(vertex, column.values[row]);
      }
    }
    return std::all_of(arcs.begin(), arcs.end(), [&](const auto& arc) {
      return arcs.contains({arc.second, arc.first});
    });
  }

  // The second and third columns then make a network of their own.
  bool starts_with_edge_ids() const {
    if (third_ == nullptr) return false;
    NameIndex seconds;
    NameIndex thirds;
    std::size_t parents = 0;
    for (std::size_t row = 0; row < edges_.size(); ++row) {
      const std::string_view second = names_[edges_[row].target];
      if (second == (*third_)[row] && edges_.size() < 100) return false;
      seconds.insert(second);
      thirds.insert((*third_)[row]);
      const auto number = parse<std::int64_t>(second);
      parents += number && number < parse<std::int64_t>(names_[edges_[row].source]) ? 1U : 0U;
    }
    std::size_t shared = 0;
    for (std::size_t at = 0; at < thirds.names().size(); ++at)
      shared += seconds.find(thirds.names()[at]) != kNoVertex ? 1U : 0U;
    const bool one_kind = thirds.names().size() > 1 && 3 * shared >= thirds.names().size();
    const bool numbers = is_number(first_[2]);
    if (!numbers) return one_kind;
    if (layout_.columns.size() > 3) return one_kind && sources_ascend(0);
    // With three columns, a tree that gives each vertex its parent and a small weight looks alike.
    const std::size_t vertices = seconds.names().size() + thirds.names().size() - shared;
    return one_kind && sources_ascend(1) && edges_.size() >= 5 && vertices <= edges_.size() &&
           seconds.names().size() < edges_.size() && parents < edges_.size();
  }

  bool lists_things() const {
    return edges_.size() >= 5 && 10 * names_.size() >= 16 * edges_.size() &&
           (is_number(first_[layout_.ends.first]) != is_number(first_[layout_.ends.second]) ||
            sources_ascend(1));
  }

  const InputFile& input_;
  const TableLayout& layout_;
  const Row& first_;
  const Draft& draft_;
  const Array<Edge>& edges_;
  const TextColumn& names_;
  const TextColumn* third_ = nullptr;
};

}  // namespace

void doubt_edge_list(const InputFile& input, const ReadOptions& options, const TableLayout& layout,
                     const Row& first, const Draft& draft) {
  check_sizes(input, options, layout, first, draft);
  warn_if_short_of_comment(input, draft.kinds.size());
  if (draft.kinds.empty()) return;
  const EdgeListCritic critic(input, layout, first, draft);
  if (layout.last_skipped_line == 0 && options.header.empty()) critic.doubt_first_row();
  if (options.source.empty() && !find_ends(layout.columns, options)) critic.doubt_columns();
  critic.doubt_last_row();
}

}  // namespace spanwise
