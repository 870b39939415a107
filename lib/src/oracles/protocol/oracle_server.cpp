#include "oracles/protocol/oracle_server.hpp"

#include "oracles/protocol/oracle_process.hpp"
#include "support/text/text.hpp"

namespace spanwise {

std::string OracleServer::answer(std::string_view line) {
  ++line_;
  std::string_view rest = line;
  const std::string_view verb = take_word(rest);
  if (verb.empty()) return {};
  if (!announced_) {
    greet(trim(line));
    return "ok rank";
  }
  if (verb == "independent") return oracle_.independent(position_in(trim(rest))) ? "yes" : "no";
  if (verb == "rank") return std::to_string(oracle_.rank(position_in(trim(rest))));
  if (verb == "edge") {
    take_edge(take_word(rest));
  } else if (verb == "add" || verb == "remove") {
    edit(rest, verb == "add");
  } else if (verb == "bye") {
    said_bye_ = true;
  } else {
    fail(fmt::format(
        "unknown word {}; the protocol has edge, add, remove, independent, rank and bye",
        in_quotes(verb)));
  }
  return {};
}

void OracleServer::greet(std::string_view line) {
  const std::size_t space = line.rfind(' ');
  if (line.substr(0, space) == kOracleGreeting)
    announced_ = parse<std::uint32_t>(line.substr(space + 1));
  if (!announced_) fail(fmt::format("expected '{} N', found {}", kOracleGreeting, in_quotes(line)));
}

void OracleServer::take_edge(std::string_view id) {
  const auto edge = parse<EdgeId>(id);
  if (!edge || *edge >= graph_.edges.size()) {
    fail(
        fmt::format("there is no edge {} among this graph's {}; give the oracle the same graph and "
                    "reading options",
                    in_quotes(id), grouped(graph_.edges.size())));
  }
  if (order_.size() == announced_) fail("there are more edges than the greeting announced");
  order_.push_back(*edge);
  if (order_.size() != announced_) return;
  oracle_.start(order_);
  members_.resize(order_.size());
}

void OracleServer::edit(std::string_view positions, bool adding) {
  for (auto word = take_word(positions); !word.empty(); word = take_word(positions)) {
    const Position position = position_in(word);
    if (members_[position] == adding) continue;
    members_[position] = adding;
    adding ? oracle_.add(position) : oracle_.remove(position);
  }
}

Position OracleServer::position_in(std::string_view word) const {
  if (order_.size() != announced_) fail("there are fewer edges than the greeting announced");
  const auto position = parse<Position>(word);
  if (!position || *position >= members_.size()) {
    fail(fmt::format("{} is not a position below {}", in_quotes(word), members_.size()));
  }
  return *position;
}

void OracleServer::fail(const std::string& cause) const {
  throw InputError("standard input", line_, cause);
}

}  // namespace spanwise
