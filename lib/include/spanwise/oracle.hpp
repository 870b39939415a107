// A matroid behind questions. Algorithms ask only about prefixes of one slowly changing set, so
// the oracle keeps that set, and a question need not send it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "spanwise/error.hpp"

namespace spanwise {

using Element = std::uint32_t;   ///< From 0. For a graph, an edge's id.
using Position = std::uint32_t;  ///< An element's place in the order of one run.

class Oracle {
 public:
  virtual ~Oracle() = default;

  /// Begins a run: position p stands for order[p], and the working set is empty.
  /// `order` stays valid until the run ends.
  virtual void start(std::span<const Element> order) = 0;
  /// Edits of the working set. Only absent positions are added, and only present ones removed.
  virtual void add(Position position) = 0;
  virtual void remove(Position position) = 0;
  /// Is the working set's part at positions up to and including `last` independent? One call.
  virtual bool independent(Position last) = 0;

  /// Asked after start().
  virtual bool answers_rank() const { return false; }
  /// The rank of that same part. One call.
  virtual std::uint32_t rank(Position /*last*/) { throw OracleError("this oracle has no rank"); }
};

/// Any set of at most `rank` elements is independent.
std::unique_ptr<Oracle> uniform_matroid(std::uint32_t rank);

/// Element e is in class class_of[e], and a set may hold capacities[c] elements of class c.
std::unique_ptr<Oracle> partition_matroid(std::vector<std::uint32_t> class_of,
                                          std::vector<std::uint32_t> capacities);

/// An oracle from plain functions, which are given the whole set with each question.
std::unique_ptr<Oracle> function_oracle(
    std::function<bool(std::span<const Element>)> independent,
    std::function<std::uint32_t(std::span<const Element>)> rank = {});

/// Copies of one oracle that answer at once, as with --clean-jobs. Each is called on a thread of
/// its own, and always the same one. They must outlive the result.
std::unique_ptr<Oracle> side_by_side(const std::vector<Oracle*>& copies);

}  // namespace spanwise
