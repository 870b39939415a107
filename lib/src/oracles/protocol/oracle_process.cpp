#include "oracles/protocol/oracle_process.hpp"

#include "support/parallel/stop.hpp"

namespace spanwise {

void OracleProcess::send_greeting(std::size_t edges) {
  send_line(fmt::format("{} {}", kOracleGreeting, edges));
}

bool OracleProcess::hear_greeting() {
  const auto words = words_of(hear(0));
  const bool answers_rank = words.size() == 2 && words[1] == "rank";
  if (words.size() != (answers_rank ? 2U : 1U) || words[0] != "ok")
    refuse_reply("'ok' or 'ok rank'");
  return answers_rank;
}

void OracleProcess::send_edges(const GraphData& graph, std::span<const Element> order) {
  for (const EdgeId edge : order) {
    std::string& text = pending_.text();
    append_number(text += "edge ", edge);
    for (const VertexId end : {graph.edges[edge].source, graph.edges[edge].target}) {
      text.append(" ").append(percent_encoded(graph.names[end]));
    }
    text += '\n';
  }
  send();
}

void OracleProcess::edit(Position position, bool adding) {
  pending_.list(adding ? "add" : "remove", position);
  if (pending_.is_long()) send();
}

void OracleProcess::send_question(Question question) {
  send_line(fmt::format("{} {}", question.kind == Question::rank ? "rank" : "independent",
                        question.last));
}

std::uint32_t OracleProcess::hear_answer(double waited) {
  const std::string_view reply = hear(waited);
  if (question_.starts_with("rank")) {
    const auto rank = parse<std::uint32_t>(reply);
    if (!rank) refuse_reply("a whole number");
    return *rank;
  }
  if (reply != "yes" && reply != "no") refuse_reply("'yes' or 'no'");
  return reply == "yes" ? 1 : 0;
}

void OracleProcess::send_goodbye() {
  if (process_.write(pending_.text() += "bye\n", timeout_) == ChildProcess::Outcome::timed_out)
    check(ChildProcess::Outcome::timed_out, "reading its input");
}

void OracleProcess::hear_exit() {
  const auto code = process_.wait(timeout_);
  if (!code) check(ChildProcess::Outcome::timed_out, "exiting after 'bye'");
  if (code != 0)
    fail(describe_exit(code.value_or(0)) + " after 'bye', so its answers are not trusted");
}

void OracleProcess::send() {
  throw_if_stopped();
  const auto outcome = process_.write(pending_.text(), timeout_);
  if (outcome != ChildProcess::Outcome::done) check(outcome, "reading its input");
  pending_.text().clear();
}

void OracleProcess::send_line(std::string line) {
  question_ = std::move(line);
  pending_.text().append(question_).append("\n");
  send();
}

std::string_view OracleProcess::hear(double waited) {
  const auto outcome =
      process_.read_line(reply_, timeout_ == 0 ? 0 : std::max(1e-3, timeout_ - waited));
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

void OracleProcess::check(ChildProcess::Outcome outcome, const std::string& doing) {
  if (outcome == ChildProcess::Outcome::timed_out) {
    fail(fmt::format(
        "timed out: it let {} pass without {}; make it flush each reply, or raise --clean-timeout",
        readable_seconds(timeout_), doing));
  }
  const auto code = process_.wait(1);
  fail(fmt::format("{} before {}; run the command alone to see why",
                   code ? describe_exit(*code) : "closed its pipe", doing));
}

void OracleProcess::refuse_reply(std::string_view expected) const {
  fail(fmt::format(
      "replied {} to {}, where {} is expected; its own messages belong on standard error",
      in_quotes(reply_), in_quotes(question_), expected));
}

void OracleProcess::fail(const std::string& fault) const {
  throw ProcessFailure(fmt::format("the clean oracle {} {}", in_quotes(command_), fault));
}

}  // namespace spanwise
