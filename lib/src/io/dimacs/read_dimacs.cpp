// DIMACS shortest-path ("p sp") and colouring ("p edge") files, and PACE's "p tw".
#include <algorithm>

#include "io/dimacs/dimacs_block.hpp"
#include "io/draft/numbered.hpp"
#include "io/readers.hpp"
#include "support/parallel/pipeline.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct DimacsHeader {
  DimacsDialect dialect;
  std::uint64_t arcs = 0;
  std::uint64_t line = 0;
};

// Our own files keep vertices' names and labels above the header, in vertex order.
DimacsHeader read_header(LineReader& lines, GraphData& graph) {
  NameIndex names;
  Attribute labels{"label"};
  std::vector<std::string_view> words;
  do {
    if (!lines.next_content("#%")) lines.fail("the file ends before its 'p sp VERTICES ARCS' line");
    words = words_of(lines.line());
    if (words.size() >= 3 && words[1] == "spanwise-vertex") {
      names.insert(percent_decoded(words[2]));
      if (words.size() > 3) labels.values.push_back(percent_decoded(words[3]));
    }
  } while (words[0][0] == 'c' || words[0][0] == 'C');

  if (words.size() > 1 && is_any_of(words[1], {"aux"})) {
    lines.fail("this file holds coordinates; name the .gr file, and give this with --coordinates");
  }
  if (words.size() != 4 || !is_any_of(words[0], {"p"})) {
    lines.fail(fmt::format("expected 'p sp VERTICES ARCS', found {}", in_quotes(lines.line())));
  }
  DimacsHeader header{{}, 0, lines.number()};
  if (is_any_of(words[1], {"edge", "edges", "col"})) {
    header.dialect = {0, 'e', false};
  } else if (is_any_of(words[1], {"tw", "td", "ds"})) {
    header.dialect = {0, 0, false};
  } else if (!is_any_of(words[1], {"sp"})) {
    lines.fail(fmt::format("unknown DIMACS problem {}; the known ones are sp, edge, col and tw",
                           in_quotes(words[1])));
  }
  const std::uint64_t vertices = parse_count(lines, words[2], "vertices");
  header.arcs = parse_count(lines, words[3], "arcs");
  check_size(lines, vertices,
             header.dialect.needs_weight ? header.arcs - header.arcs / 2 : header.arcs);
  graph.vertex_count = header.dialect.vertex_count = static_cast<VertexId>(vertices);
  if (names.names().size() != 0) {
    check_count(lines, header.line, vertices, names.names().size(), "named vertex",
                "named vertices");
    graph.names.texts = names.release();
  }
  if (labels.values.size() != 0) graph.vertex_attributes.push_back(std::move(labels));
  return header;
}

// Joins parsed blocks in the file's order. Each is given its place here, and is copied there later
// by the thread that parsed it.
class BlockJoiner {
 public:
  struct Piece {
    std::string storage;
    std::string_view text;
    DimacsBlock block;
    std::size_t skipped = 0;
    std::size_t offset = 0;
  };

  BlockJoiner(const LineReader& lines, const DimacsHeader& header, Draft& draft)
      : lines_(lines), header_(header), draft_(draft), line_(header.line) {
    // Room for the worst case, in which no arcs pair. Pages that stay unused cost nothing.
    const std::size_t stored_lines = lines.input().stored_size() / 2;
    const std::size_t room =
        lines.input().is_plain_text() ? std::min(header.arcs, stored_lines) : header.arcs;
    draft.graph.edges.resize(room);
    draft.graph.weights.keys.resize(room);
    draft.kinds.resize(room);
  }

  void place(Piece& piece) {
    DimacsBlock& block = piece.block;
    line_ += block.lines;
    if (!block.fault.empty()) lines_.input().fail(line_, block.fault);
    arcs_ += block.arcs;
    weighted_arcs_ += block.weighted_arcs;
    draft_.graph.provenance.self_loops += block.self_loops;
    if (arcs_ > header_.arcs) block.count = 0;  // An error, once all are counted.

    piece.skipped = answers_last_arc(block) ? 1 : 0;
    if (piece.skipped != 0) pairs_across_blocks_.push_back(size_ - 1);
    piece.offset = size_;
    size_ += block.count - piece.skipped;
    pairable_arcs_ += block.arcs - block.self_loops;
    (block.real ? real_blocks_ : integer_blocks_).push_back({0, piece.offset, size_});
    if (block.count == 0) return;
    const std::size_t last = block.count - 1;
    last_arc_.reset();
    if (last >= piece.skipped && block.kinds[last] == EntryKind::arc) {
      last_arc_ = {block.edges[last], {block.keys[last], block.real}};
    }
  }

  void copy(const Piece& piece) const {
    const auto move = [&](const auto& from, auto& to) {
      std::copy(from.data() + piece.skipped, from.data() + piece.block.count,
                to.data() + piece.offset);
    };
    move(piece.block.edges, draft_.graph.edges);
    move(piece.block.keys, draft_.graph.weights.keys);
    move(piece.block.kinds, draft_.kinds);
    lines_.input().release(piece.text);
  }

  void finish() {
    check_count(lines_, header_.line, header_.arcs, arcs_,
                header_.dialect.needs_weight ? "arc" : "edge");
    if (weighted_arcs_ != 0 && weighted_arcs_ != arcs_) {
      lines_.input().fail(0, fmt::format("only {} of the {} edges have a weight; give each one",
                                         grouped(weighted_arcs_), grouped(arcs_)));
    }
    GraphData& graph = draft_.graph;
    graph.edges.resize(size_);
    graph.weights.keys.resize(size_);
    graph.weights.real = !real_blocks_.empty();
    graph.provenance.paired_arcs = pairable_arcs_ - size_;
    if (header_.dialect.needs_weight || weighted_arcs_ != 0) {
      graph.provenance.weight_source = "the file's arc lengths";
    }
    parallel_tasks(graph.weights.real ? integer_blocks_.size() : 0, [&](std::size_t index) {
      const Block block = integer_blocks_[index];
      make_real({graph.weights.keys.data() + block.begin, block.end - block.begin});
    });
    for (const std::size_t entry : pairs_across_blocks_) draft_.kinds[entry] = EntryKind::two_arcs;
    draft_.kinds.resize(pairable_arcs_ == 2 * size_ ? 0 : size_);
  }

 private:
  struct LoneArc {
    Edge edge;
    Weight weight;
  };

  bool answers_last_arc(const DimacsBlock& block) const {
    return last_arc_ && block.count > 0 && block.kinds[0] == EntryKind::arc &&
           block.edges[0].source == last_arc_->edge.target &&
           block.edges[0].target == last_arc_->edge.source &&
           last_arc_->weight.equals({block.keys[0], block.real});
  }

  const LineReader& lines_;
  const DimacsHeader& header_;
  Draft& draft_;
  std::uint64_t line_;
  std::uint64_t arcs_ = 0;
  std::uint64_t weighted_arcs_ = 0;
  std::uint64_t pairable_arcs_ = 0;
  std::size_t size_ = 0;
  std::optional<LoneArc> last_arc_;
  std::vector<std::size_t> pairs_across_blocks_;
  std::vector<Block> integer_blocks_;
  std::vector<Block> real_blocks_;
};

}  // namespace

bool is_dimacs(const InputFile& input) {
  const auto words = words_of(first_content(input.head(), "cC#%"));
  const bool hinted = is_any_of(suffix_of(input.name()), {".gr", ".col", ".clq", ".dimacs"});
  if (words.empty()) return hinted || (!input.head_is_all() && input.head().starts_with("c "));
  // With no header, or with stray text above it, the file is still no edge list.
  if (words.size() == 4 && hinted && is_any_of(words[0], {"a"})) return true;
  if (input.head().find("\np sp ") != std::string_view::npos &&
      input.head().find("\na ") != std::string_view::npos)
    return true;
  if (words.size() < 2 || !is_any_of(words[0], {"p"})) return false;
  return hinted || is_any_of(words[1], {"sp", "edge", "edges", "col", "tw", "td", "ds", "aux",
                                        "max", "min", "cnf"});
}

Draft read_dimacs(const InputFile& input, const ReadSettings& /*settings*/) {
  Draft draft;
  LineReader lines(input);
  const DimacsHeader header = read_header(lines, draft.graph);

  BlockJoiner joiner(lines, header, draft);
  using Piece = BlockJoiner::Piece;
  run_pipeline<Piece>(
      !input.head_is_all(),
      [&](Piece& piece) {
        piece.text = lines.next_block(piece.storage);
        return !piece.text.empty();
      },
      [&](Piece& piece) { piece.block.parse(piece.text, header.dialect); },
      [&](Piece& piece) { joiner.place(piece); }, [&](Piece& piece) { joiner.copy(piece); });
  joiner.finish();
  return draft;
}

}  // namespace spanwise
