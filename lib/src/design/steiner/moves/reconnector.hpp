// What key-path exchange and key-vertex elimination share: taking a piece out of a tree, and
// joining the *parts* that are left as cheaply as can be (Uchoa and Werneck; see move.hpp).
//
// Each vertex of the network belongs to the region of its nearest vertex of the tree, and the
// shortest paths between parts run over the boundary edges between regions. Only the regions of
// the removed vertices must be shared out anew, or *repaired*. All other boundary edges wait in
// heaps, which are merged on the way from the leaves to the root.
#pragma once

#include <span>
#include <vector>

#include "design/steiner/moves/boundary_heaps.hpp"
#include "design/steiner/moves/key_tree.hpp"
#include "paths/frontier.hpp"
#include "paths/regions.hpp"

namespace spanwise::steiner {

/// The key path above `key` and the subtree below it, except for the subtrees that stay. There
/// must be at least one of those, and each leaf below `key` must be in one.
struct Removal {
  VertexId key;                          ///< A place.
  std::span<const VertexId> kept_below;  ///< The places of those subtrees' tops, ascending.
  double saving;                         ///< By how much the objective falls without the rest.
};

/// Serves one pass, which must come to each key vertex after all those below it.
class Reconnector {
 public:
  Reconnector(const Instance& instance, Costs costs, const Tree& tree);

  const Instance& instance() const { return instance_; }
  const KeyTree& tree() const { return tree_; }

  /// Makes the removal if its parts can be joined for less than it saves, and says whether it did.
  /// The boundary edges of the subtrees that stay must have been gathered at their tops.
  bool try_replacing(const Removal& removal);

  /// Gives `key` the boundary edges of these key vertices below it, and of their paths up to it.
  void gather_boundary_edges(VertexId key, std::span<const VertexId> lower_keys);

  bool has_changed() const { return has_changed_; }
  /// The vertices of the tree after all replacements.
  Flags members() &&;

 private:
  // The subtrees that stay are parts 1, 2, and so on. These stand beside those numbers.
  static constexpr VertexId kPartAbove = 0;
  static constexpr VertexId kRemoved = kNoVertex - 1;
  static constexpr VertexId kUnusable = kNoVertex;
  static bool is_part(VertexId part) { return part < kRemoved; }

  // A path between two parts, known by its boundary edge.
  struct Connection {
    double length;
    EdgeId edge;
    Edge parts;
  };

  VertexId part_of(VertexId place) const;
  template <class Visit>
  void for_each_removed_place(const Visit& visit) const;

  void find_standing_connections(VertexId part, double limit);
  void start_repair(VertexId vertex, double limit);
  void find_repaired_connections(double limit);
  bool choose_connections(double limit);
  void add_path_to_tree(VertexId vertex);
  void replace();

  const Instance& instance_;
  const Network& network_;
  Costs costs_;
  double least_gain_;
  KeyTree tree_;
  Regions regions_;                        // A region's `source` is a place.
  std::vector<VertexId> first_in_region_;  // By place: the head of a list of its region's vertices.
  Array<VertexId> next_in_region_;
  BoundaryHeaps heaps_;
  std::vector<BoundaryHeaps::Heap> heap_at_;  // By place.

  // Of the present removal.
  VertexId first_place_ = 0;
  VertexId end_place_ = 0;
  std::span<const VertexId> kept_below_;
  Array<Regions::Reach> repairs_;  // For the vertices of removed regions. Here `source` is a part.
  Frontier frontier_;
  std::vector<Connection> connections_;

  Flags members_;
  std::vector<VertexId> added_;  // Kept apart, as a later removal may hold one of them.
  bool has_changed_ = false;
};

}  // namespace spanwise::steiner
