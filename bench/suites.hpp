#pragma once

#include <unistd.h>

#include <filesystem>

#include "contest.hpp"
#include "graph/graph_data.hpp"
#include "support/system/machine.hpp"
#include "support/text/text.hpp"

namespace spanwise::bench {

struct Bench {
  std::string new_york;
  std::string andorra;
  std::vector<std::string> graphs;
  std::string python;  ///< One that has the peers from PyPI. Without it they sit out.
  bool peers = true;
  double scale = 1;
  std::string spanwise = std::filesystem::path(own_program()).replace_filename("spanwise");
  std::filesystem::path scratch =
      std::filesystem::temp_directory_path() / fmt::format("spanwise-bench-{}", getpid());

  VertexId millions(double count) const { return static_cast<VertexId>(count * scale * 1e6); }
  /// Copies of New York, or a generated road graph if no file was named.
  GraphData real_roads(double vertex_millions) const;
  /// A peer of peers.py, which times itself.
  Contender in_python(const std::string& peer, const std::string& file) const;
  Attempt solving(std::vector<std::string> words) const {
    words.insert(words.begin(), {spanwise, "solve", "--json"});
    return program(words);
  }
};

std::string titled(std::string_view kind, const GraphData& graph);

void bench_orders(const Bench& bench);
void bench_weights(const Bench& bench);
void bench_real(const Bench& bench);
void bench_roads(const Bench& bench);
void bench_shuffled(const Bench& bench);
void bench_kinds(const Bench& bench);
void bench_shapes(const Bench& bench);

void bench_arcs(const Bench& bench);
void bench_file(const Bench& bench);
void bench_gzip(const Bench& bench);
void bench_tables(const Bench& bench);
void bench_osm(const Bench& bench);

void bench_points(const Bench& bench);
void bench_layers(const Bench& bench);

void bench_sites(const Bench& bench);

void bench_awkward(const Bench& bench);

}  // namespace spanwise::bench
