#include "contest.hpp"

#include <malloc.h>

#include <algorithm>
#include <cmath>

#include "experiment/record.hpp"
#include "report/table.hpp"
#include "support/system/child_process.hpp"
#include "support/system/machine.hpp"
#include "support/system/stopwatch.hpp"

namespace spanwise::bench {
namespace {

bool in_a_hurry = false;

}  // namespace

void hurry() { in_a_hurry = true; }

// Five rounds, or more for quick work. A contender sits out once it has had 4 seconds.
std::vector<Standing> measure(const std::vector<Contender>& contenders) {
  std::vector<std::vector<double>> times(contenders.size());
  std::vector<double> spent(contenders.size());
  std::vector<Standing> standings(contenders.size());
  std::optional<double> agreed;
  const Stopwatch contest;
  for (int round = 0;
       round == 0 || (!in_a_hurry && (round < 5 || (round < 51 && contest.seconds() < 3)));
       ++round) {
    for (std::size_t at = 0; at < contenders.size(); ++at) {
      if (spent[at] > 4) continue;
      malloc_trim(0);  // Nobody inherits pages that another has already faulted in.
      reset_peak_memory();
      const std::uint64_t before = peak_memory();
      const Stopwatch watch;
      const auto conclude = contenders[at].attempt();
      spent[at] += times[at].emplace_back(watch.seconds());
      const std::uint64_t grown = std::max(peak_memory(), before) - before;
      const Finish finish = conclude();
      times[at].back() = finish.seconds.value_or(times[at].back());
      standings[at].peak_memory =
          std::max(standings[at].peak_memory, finish.peak_memory.value_or(grown));
      if (agreed && finish.total && std::abs(*finish.total - *agreed) > 1e-12 * std::abs(*agreed)) {
        throw Error(fmt::format("{} found a total of {}, and not {}", contenders[at].name,
                                *finish.total, *agreed));
      }
      if (!agreed) agreed = finish.total;
    }
  }
  for (std::size_t at = 0; at < contenders.size(); ++at) {
    std::sort(times[at].begin(), times[at].end());
    standings[at].seconds =
        (times[at][times[at].size() / 2] + times[at][(times[at].size() - 1) / 2]) / 2;
  }
  return standings;
}

void hold_contest(const std::string& title, const std::vector<Contender>& contenders) {
  const std::vector<Standing> standings = measure(contenders);
  Table table{{title, "time", "ratio", "peak memory"}};
  for (std::size_t at = 0; at < contenders.size(); ++at) {
    const auto [seconds, memory] = standings[at];
    const double ratio = seconds / standings[0].seconds;
    table.rows.push_back({{"  " + contenders[at].name},
                          seconds_cell(seconds),
                          {fmt::format("{:.2f}x", ratio), ratio},
                          {readable_bytes(memory), memory}});
  }
  fmt::print("{}\n", table.text(120));
  std::fflush(stdout);
}

// GNU time starts the program, so that its peak does not include the memory of this process.
Attempt program(std::vector<std::string> words) {
  words.insert(words.begin(), {"/usr/bin/time", "--format=%M", "--output=/dev/stdout"});
  return [words] {
    ChildProcess process(words);
    std::vector<std::string> lines;
    for (std::string line; process.read_line(line, 0) == ChildProcess::Outcome::done;)
      lines.push_back(line);
    if (process.wait(0) != 0) throw Error(join(words, " ") + " failed");
    Finish finish{{}, 1024 * std::stoull(lines.back())};
    if (lines[0].starts_with('{')) {
      const Record record = Record::from_json(lines[0], "the output");
      if (record.has("total_weight")) finish.total = record.number("total_weight");
      if (record.has("own_seconds")) finish.seconds = record.number("own_seconds");
    }
    return [finish] { return finish; };
  };
}

}  // namespace spanwise::bench
