#pragma once

#include "harness/sandbox.hpp"

namespace spanwise::test {

/// ducts.geojson, in UTM: a square with sides of 100 m, 100 m, 100 m and 220 m, whose first side
/// has a spur of 30 m from its middle, and a stray line of 10 m that stops 0.4 m short of a corner.
class Ducts : public Sandbox {
 protected:
  Ducts() {
    std::string features;
    for (const auto& [surface, points] :
         std::vector<std::pair<std::string, std::vector<std::pair<double, double>>>>{
             {"asphalt", {{0, 0}, {50, 0}, {100, 0}}},
             {"grass", {{100, 0}, {100, 100}}},
             {"grass", {{100, 100}, {0, 100}}},
             {"grass", {{0, 100}, {-60, 100}, {-60, 0}, {0, 0}}},
             {"</script><img src=x onerror=alert(1)> Köln", {{50, 0}, {50, -30}}},
             {"grass", {{100.4, 100}, {110.4, 100}}}}) {
      std::vector<std::string> positions;
      for (const auto& [x, y] : points)
        positions.push_back(fmt::format("[{},{}]", 500'000 + x, 5'200'000 + y));
      features += fmt::format(
          R"({}{{"type":"Feature","properties":{{"surface":"{}","fibres":48,"depth":0.6,"lit":true,"code":"007"}},)"
          R"("geometry":{{"type":"LineString","coordinates":[{}]}}}})",
          features.empty() ? "" : ",\n", surface, join(positions));
    }
    write(
        "ducts.geojson",
        R"({"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:25832"}},"features":[)"
        "\n" +
            features + "]}\n");
  }

  double total_of(const std::string& arguments) const {
    return solve(arguments).number("total_weight");
  }
};

}  // namespace spanwise::test
