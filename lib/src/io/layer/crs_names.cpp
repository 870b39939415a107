#include "io/layer/crs_names.hpp"

#include "support/text/text.hpp"

namespace spanwise {

bool names_degrees(std::string_view crs) {
  const std::string name = lower(trim(crs));
  if (name.find("longlat") != std::string::npos || name.starts_with("geog")) return true;
  if (name.find("+proj=") != std::string::npos) return false;
  std::string_view code = std::string_view(name).substr(name.find_last_of(":/=") + 1);
  code = code.substr(0, code.find_first_of("'\"} "));
  // WGS 84, and the national systems that lie within a few hundred metres of it.
  return is_any_of(code, {"crs84", "crs84h", "crs83", "crs27", "wgs84", "4326", "4979", "4258",
                          "4269",  "4267",   "4283",  "4167",  "4171",  "4230", "4277", "4490",
                          "4612",  "4617",   "4619",  "4674",  "6318",  "6668", "7844"});
}

}  // namespace spanwise
