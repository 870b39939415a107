// For formats whose vertices have names, and whose vertices and edges have attributes.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/draft/draft.hpp"

namespace spanwise {

/// The attributes of one vertex or edge. Of two with one name, the first counts.
using Fields = std::vector<std::pair<std::string, std::string>>;

class NamedBuilder {
 public:
  enum class Vertices {
    declared,      ///< Each must be, before or after its edges.
    implied,       ///< By the ends of edges, as people and other programs spell them.
    implied_as_is  ///< By the ends of edges in a file that we wrote.
  };

  NamedBuilder(const InputFile& input, const ReadSettings& settings, Vertices vertices)
      : input_(input), settings_(settings), vertices_(vertices) {}

  void add_vertex(std::string_view name, const Fields& fields, std::uint64_t line);
  void add_edge(std::string_view source, std::string_view target, EntryKind kind,
                std::uint64_t line);
  /// These set attributes of the edge last added.
  void set_edge_field(std::string_view name, std::string_view value);
  void set_edge_fields(const Fields& fields);

  /// Edges between implied vertices, one a line. `ends` has a source and a target for each.
  void add_edges(std::span<const PaddedText> ends, std::span<const NameKey> keys, EntryKind kind,
                 std::uint64_t first_line);
  /// Sets an attribute of as many of the last edges as there are values.
  void set_edge_column(std::string_view name, const TextColumn& values);
  /// Makes room for `factor` times the edges so far.
  void reserve_times(double factor);

  Draft& draft() { return draft_; }
  std::size_t vertex_count() const { return index_.names().size(); }
  /// Whether each end so far is the name of a declared vertex.
  bool ends_are_declared() const;
  /// Takes the ends for the places of vertices among those declared, counted from 0.
  void take_ends_as_places() { ends_are_places_ = true; }
  /// Resolves names, and finds coordinates, shapes and labels among the attributes.
  Draft finish();

 private:
  TextColumn& column_named(std::vector<Attribute>& attributes, std::string_view name,
                           std::uint64_t line);
  bool wants(std::string_view edge_field) const {
    return !settings_.ends_only || edge_field.ends_with("_label");
  }
  void set(std::vector<Attribute>& attributes, std::size_t row, std::string_view name,
           std::string_view value, std::uint64_t line);
  void resolve_declared_ends();

  const InputFile& input_;
  const ReadSettings& settings_;
  Vertices vertices_;
  bool ends_are_places_ = false;
  Draft draft_;
  NameIndex index_;
  TextColumn unresolved_ends_;
  std::size_t next_attribute_ = 0;
};

}  // namespace spanwise
