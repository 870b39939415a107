#include "oracles/protocol/external_oracle.hpp"

namespace spanwise {

void ExternalOracle::start(std::span<const Element> order) {
  const auto words = words_of(ask(fmt::format("{} {}", kOracleGreeting, order.size())));
  answers_rank_ = words.size() == 2 && words[1] == "rank";
  if (words.size() != (answers_rank_ ? 2U : 1U) || words[0] != "ok")
    refuse_reply("'ok' or 'ok rank'");
  for (const EdgeId edge : order) {
    std::string& text = pending_.text();
    append_number(text += "edge ", edge);
    for (const VertexId end : {graph_.edges[edge].source, graph_.edges[edge].target}) {
      text.append(" ").append(percent_encoded(graph_.names[end]));
    }
    text += '\n';
    if (pending_.is_long()) send();
  }
}

bool ExternalOracle::independent(Position last) {
  const std::string_view reply = ask("independent " + std::to_string(last));
  if (reply != "yes" && reply != "no") refuse_reply("'yes' or 'no'");
  return reply == "yes";
}

std::uint32_t ExternalOracle::rank(Position last) {
  const auto rank = parse<std::uint32_t>(ask("rank " + std::to_string(last)));
  if (!rank) refuse_reply("a whole number");
  return *rank;
}

void ExternalOracle::finish() {
  pending_.text() += "bye\n";
  const bool heard = process_.write(pending_.text(), timeout_) != ChildProcess::Outcome::timed_out;
  const auto code = heard ? process_.wait(timeout_) : std::nullopt;
  if (!code) check(ChildProcess::Outcome::timed_out, "exiting after 'bye'");
  if (code != 0)
    fail(describe_exit(code.value_or(0)) + " after 'bye', so its answers are not trusted");
}

void ExternalOracle::edit(std::string_view verb, Position position) {
  pending_.list(verb, position);
  if (pending_.is_long()) send();
}

void ExternalOracle::send() {
  const auto outcome = process_.write(pending_.text(), timeout_);
  if (outcome != ChildProcess::Outcome::done) check(outcome, "reading its input");
  pending_.text().clear();
}

std::string_view ExternalOracle::ask(std::string question) {
  question_ = std::move(question);
  pending_.text().append(question_).append("\n");
  send();
  const auto outcome = process_.read_line(reply_, timeout_);
  if (outcome != ChildProcess::Outcome::done) check(outcome, "answering " + in_quotes(question_));
  // One stray line would shift every later answer onto the wrong question.
  if (!process_.unread().empty()) {
    fail(fmt::format(
        "wrote {} and then {} in answer to {}; reply with one line to each question, and to "
        "nothing else",
        in_quotes(reply_), in_quotes(process_.unread()), in_quotes(question_)));
  }
  return trim(reply_);
}

void ExternalOracle::check(ChildProcess::Outcome outcome, const std::string& doing) {
  if (outcome == ChildProcess::Outcome::timed_out) {
    fail(fmt::format(
        "timed out: it let {} pass without {}; make it flush each reply, or raise --clean-timeout",
        readable_seconds(timeout_), doing));
  }
  const auto code = process_.wait(1);
  fail(fmt::format("{} before {}; run the command alone to see why",
                   code ? describe_exit(*code) : "closed its pipe", doing));
}

void ExternalOracle::refuse_reply(std::string_view expected) const {
  fail(fmt::format(
      "replied {} to {}, where {} is expected; its own messages belong on standard error",
      in_quotes(reply_), in_quotes(question_), expected));
}

void ExternalOracle::fail(const std::string& fault) const {
  throw OracleError(fmt::format("the clean oracle {} {}", in_quotes(command_), fault));
}

}  // namespace spanwise
