#include <iostream>

#include "cli/console.hpp"
#include "cli/shared_options.hpp"
#include "oracles/protocol/oracle_server.hpp"

namespace spanwise::cli {
namespace {

int run_oracle(const Arguments& arguments) {
  if (arguments.operands[0] == "-")
    throw SettingError("the oracle's standard input carries the questions; name a file");
  const LoadedGraph graph = load(arguments.operands[0], read_settings(arguments));
  OracleServer server(graph.data);
  std::ios::sync_with_stdio(false);
  for (std::string line; !server.said_bye() && std::getline(std::cin, line);) {
    if (const std::string reply = server.answer(line); !reply.empty()) print(reply + "\n");
  }
  return 0;
}

}  // namespace

Command oracle_command() {
  return {"oracle",
          "GRAPH",
          "serve as an external clean oracle",
          "Answers the oracle protocol on standard input and output, taking each edge's ends from "
          "GRAPH by its id. It is "
          "the reference for `--clean exec:CMD`.",
          with_reading({}),
          {},
          {"spanwise solve roads.gr --dirty cluster --clean 'exec:spanwise oracle roads.gr'"},
          run_oracle};
}

}  // namespace spanwise::cli
