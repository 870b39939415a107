// The links of a node-link file.
#pragma once

#include <span>
#include <string>

#include "io/draft/named.hpp"
#include "io/source/json_records.hpp"

namespace spanwise {

class JsonEdges {
 public:
  JsonEdges(const InputFile& input, const ReadOptions& options, NamedBuilder& builder)
      : input_(input), options_(options), builder_(builder) {}

  void add(const JsonRecord& object, EntryKind kind);

 private:
  /// Whether the names of the ends are known, or can be told from this object.
  bool knows_ends(const JsonRecord& object);
  const JsonField& end_of(const JsonRecord& object, const std::string& name) const;

  const InputFile& input_;
  const ReadOptions& options_;
  NamedBuilder& builder_;
  std::string source_;
  std::string target_;
};

/// An array without the blanks that may differ between two mentions of one id.
std::string id_in(const JsonField& field);

}  // namespace spanwise
