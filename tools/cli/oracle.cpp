#include <iostream>
#include <thread>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "graph/generate/generators.hpp"
#include "oracles/protocol/oracle_server.hpp"
#include "support/parallel/parallel.hpp"
#include "support/text/option_text.hpp"

namespace spanwise::cli {
namespace {

int run_oracle(const Arguments& arguments) {
  if (arguments.operands[0] == "-")
    throw SettingError("the oracle's standard input carries the questions; name a file");
  const double down = arguments.number("down").value_or(0);
  if (down > 1) throw SettingError("--down is a share from 0 to 1; 1% is 0.01");
  const auto delay = parse_seconds(arguments.has("delay") ? arguments.text("delay") : "0");
  if (!delay)
    throw SettingError("--delay takes a time such as 10ms or 2s, not " +
                       in_quotes(arguments.text("delay")));
  const std::uint64_t seed = arguments.count("seed", 0, UINT64_MAX).value_or(1);
  ReadSettings reading = read_settings(arguments);
  // Copies run side by side, where threads that wait for work would only be in each other's way.
  if (reading.threads == 0) reading.threads = 1;
  const ThreadCount threads(reading.threads);
  // The side that asks has read the file too, and has given its notes.
  GraphData graph = load_graph(arguments.operands[0], reading);
  take_links_down(graph.edges, down, seed);
  OracleServer server(graph);
  std::ios::sync_with_stdio(false);
  for (std::string line; !server.said_bye() && std::getline(std::cin, line);) {
    const auto due = std::chrono::steady_clock::now() + std::chrono::duration<double>(*delay);
    const std::string reply = server.answer(line);
    if (reply.empty()) continue;
    if (*delay > 0 && !reply.starts_with("ok")) std::this_thread::sleep_until(due);
    print(reply + "\n");
  }
  return 0;
}

}  // namespace

Command oracle_command() {
  return {
      "oracle",
      "GRAPH",
      "serve as an external clean oracle",
      "Answers the oracle protocol on standard input and output, taking each edge's ends from "
      "GRAPH by its id. It is "
      "the reference for `--clean exec:CMD`.",
      with_reading({{"down", "SHARE", "this random share of the links is down (default: 0)"},
                    {"seed", "S", "which links those are (default: 1)"},
                    {"delay", "TIME", "each question takes this long, as in 10ms"}}),
      {},
      {"spanwise solve roads.gr --dirty graph --clean 'exec:spanwise oracle roads.gr --down 0.01'"},
      run_oracle};
}

}  // namespace spanwise::cli
