// The objects of an OpenStreetMap file that have a tag, each as one point.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/osm/osm_objects.hpp"

namespace spanwise {

struct OsmTagFilter {
  std::string key;
  std::vector<std::string> values{};  ///< If there are none, any value but "no" will do.

  bool matches(const OsmTags& tags) const;
};

struct OsmPlace {
  std::string name;  ///< Such as "way/123".
  Point place;       ///< In degrees.
  std::vector<std::string> values;
};

/// The places, and the names of the matching objects that a user should hear of.
struct OsmPlaces {
  std::vector<OsmPlace> places;         ///< Nodes, ways and then relations, each by their ids.
  std::vector<std::string> incomplete;  ///< Placed by the part of them that the file has.
  std::vector<std::string> unlocated;   ///< Left out, as the file has none of their nodes.
  std::vector<std::string> deleted;     ///< Left out.
  std::vector<std::string> shapeless;   ///< Left out: relations that are no areas.
};

/// Null for a format that is not OpenStreetMap's.
OsmPass osm_pass_for(std::string_view format);

/// An area is placed at its centroid, and an open way half way along. Each place has the object's
/// values for `keys`.
OsmPlaces find_osm_places(const InputFile& input, OsmPass pass, const OsmTagFilter& filter,
                          std::span<const std::string> keys);

}  // namespace spanwise
