// The format: a line with its kind and version, a hash of the rest, and then the fields in the
// order of the functions below, little-endian. A change to that order is a new version.
#include "spanwise/bytes.hpp"

#include <bit>
#include <cstring>

#include "api/handles.hpp"
#include "io/layer/layer.hpp"
#include "io/readers.hpp"
#include "problems/site_run.hpp"
#include "support/text/digest.hpp"

namespace spanwise {
namespace {

static_assert(std::endian::native == std::endian::little && sizeof(std::size_t) == 8);

// Appends what it is shown, or else fills it in. So one function lists a struct's fields for both.
class Tape {
 public:
  Tape() = default;
  Tape(std::string_view kind, std::string_view bytes) : is_reading_(true) {
    const std::size_t start = heading(kind, "").size();
    rest_ = bytes.substr(std::min(start, bytes.size()));
    if (bytes.substr(0, start) != heading(kind, rest_))
      throw Error(fmt::format(
          "these bytes are no {} of this or an earlier release, or they are damaged", kind));
  }

  bool is_reading() const { return is_reading_; }
  std::string finished(std::string_view kind) && {
    return std::move(out_.insert(0, heading(kind, out_)));
  }

  template <class... Values>
  void operator()(Values&... values) {
    (one(values), ...);
  }
  template <class List, class Each>
  void list(List& items, const Each& each) {
    if (const std::size_t count = size(items.size()); is_reading_) items.resize(count);
    for (auto& item : items) each(item);
  }
  template <class T, class Each>
  void optional(std::optional<T>& value, const Each& each) {
    if (size(value ? 1 : 0) != 0) each(value ? *value : value.emplace());
  }

 private:
  static std::string heading(std::string_view kind, std::string_view rest) {
    return fmt::format("spanwise {} 1\n{}\n", kind, quick_hash_of(rest));
  }

  void raw(void* data, std::size_t count) {
    if (count == 0) return;
    if (!is_reading_) return void(out_.append(static_cast<const char*>(data), count));
    if (count > rest_.size()) throw Error("these bytes are cut short");
    std::memcpy(data, rest_.data(), count);
    rest_.remove_prefix(count);
  }
  std::size_t size(std::size_t count) {
    raw(&count, sizeof count);
    return count;
  }

  template <class T>
  void one(T& value) {
    if constexpr (requires { value.resize(0); }) {
      static_assert(std::is_trivially_copyable_v<typename T::value_type>);
      if (const std::size_t count = size(value.size()); is_reading_) value.resize(count);
      raw(value.data(), value.size() * sizeof(typename T::value_type));
    } else {
      static_assert(std::is_scalar_v<T>);
      raw(&value, sizeof value);
    }
  }
  void one(TextColumn& column) {
    std::string text;
    for (std::size_t row = 0, count = size(column.size()); row < count; ++row) {
      one(text = column[row]);
      if (is_reading_) column.push_back(text);
    }
  }
  void one(Record& record) {
    std::vector<Record::Field> fields = record.fields();
    list(fields,
         [&](Record::Field& field) { (*this)(field.first, field.second.kind, field.second.text); });
    for (std::size_t at = 0; is_reading_ && at < fields.size(); ++at)
      record.set(fields[at].first, fields[at].second);
  }
  void one(std::vector<ChosenSite>& sites) {
    list(sites, [&](ChosenSite& site) {
      (*this)(site.name, site.vertex, site.place.longitude, site.place.latitude, site.prize,
              site.is_root);
    });
  }
  void one(std::vector<Attribute>& attributes) {
    list(attributes, [&](Attribute& held) { (*this)(held.name, held.values, held.type); });
  }

  bool is_reading_ = false;
  std::string_view rest_;
  std::string out_;
};

void transfer(Tape& tape, Provenance& from) {
  tape(from.format, from.weight_source, from.self_loops, from.paired_arcs, from.credit, from.name,
       from.file, from.read_seconds, from.differs_from_0_1, from.is_joined);
  tape.optional(from.unknown_weights,
                [&](UnknownWeights& last) { tape(last.worst_for, last.key, last.known_source); });
  Record options;  // By name, so that a new option is no new version.
  for (const ReadOption& option : read_options())
    options.set(option.name, option.text_in(from.options));
  tape(options);
  for (const ReadOption& option : read_options()) {
    if (tape.is_reading()) option.set_in(from.options, options.text(option.name));
  }
}

void transfer(Tape& tape, GraphData& graph) {
  tape(graph.vertex_count, graph.edges, graph.weights.keys, graph.weights.real,
       graph.names.first_number);
  tape.optional(graph.names.texts, [&](TextColumn& texts) { tape(texts); });
  tape(graph.coordinates, graph.coordinates_are_drawn, graph.crs.kind, graph.crs.definition,
       graph.crs.name, graph.crs.metres_per_unit, graph.shapes.starts, graph.shapes.points,
       graph.shapes.nodes, graph.vertex_attributes, graph.edge_attributes, graph.near_misses,
       graph.terminals);
  transfer(tape, graph.provenance);
  bool has_points = graph.point_distance != nullptr;
  std::string fault = graph.terminals_fault ? graph.terminals_fault->what() : "";
  tape(has_points, graph.point_metric, graph.metric_points, fault);
  if (!tape.is_reading()) return;
  if (has_points) graph.point_metric.empty() ? measure_points(graph) : measure_as_tsplib(graph);
  if (!fault.empty()) graph.terminals_fault.emplace("the terminals", 0, fault);
}

void transfer(Tape& tape, RunResult& result) {
  tape(result.edges, result.predicted, result.components, result.record, result.is_cut);
  tape.optional(result.counts, [&](CallCounts& counts) {
    tape(counts.clean_calls, counts.dirty_calls, counts.bound, counts.dirty_rank, counts.additions,
         counts.removals, counts.clean_rounds, counts.journal_calls);
  });
}

void transfer(Tape& tape, SiteResult& result) {
  tape(result.sites, result.has_all_vertices, result.edges, result.starts, result.reached,
       result.arrivals, result.pieces, result.bound, result.goal, result.record);
}

// A tape that appends changes nothing of what it is shown.
template <class... Parts>
std::string bytes_of_parts(std::string_view kind, const Parts&... parts) {
  Tape tape;
  (transfer(tape, const_cast<Parts&>(parts)), ...);
  return std::move(tape).finished(kind);
}

template <class... Parts>
std::tuple<Parts...> parts_of_bytes(std::string_view kind, std::string_view bytes) {
  Tape tape(kind, bytes);
  std::tuple<Parts...> parts;
  (transfer(tape, std::get<Parts>(parts)), ...);
  return parts;
}

}  // namespace

std::string to_bytes(const Graph& graph) {
  return bytes_of_parts("graph", *Internal::holder(graph).data());
}

std::string to_bytes(const Forest& forest) {
  return bytes_of_parts("forest", *Internal::holder(forest.graph()).data(),
                        Internal::result(forest));
}

std::string to_bytes(const Design& design) {
  return bytes_of_parts("design", *Internal::result(design).graph, Internal::result(design));
}

Graph graph_from_bytes(std::string_view bytes) {
  return Internal::graph(std::get<0>(parts_of_bytes<GraphData>("graph", bytes)));
}

Forest forest_from_bytes(std::string_view bytes) {
  auto [graph, result] = parts_of_bytes<GraphData, RunResult>("forest", bytes);
  return Internal::forest(Internal::graph(std::move(graph)), std::move(result));
}

Design design_from_bytes(std::string_view bytes) {
  auto [graph, result] = parts_of_bytes<GraphData, SiteResult>("design", bytes);
  result.graph = std::make_shared<const GraphData>(std::move(graph));
  return Internal::design(std::make_shared<const SiteResult>(std::move(result)));
}

}  // namespace spanwise
