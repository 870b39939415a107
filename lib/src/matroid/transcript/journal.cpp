#include "matroid/transcript/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "support/parallel/random.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

constexpr std::string_view kJournalMagic = "spanwise-journal";
constexpr std::string_view kJournalVersion = "1";
constexpr std::string_view kOtherJournal = "name another file with --journal";

// Part of the format: a set's hash is the sum of these.
std::uint64_t hash_of_element(Element element) { return Random(0, 0).bits(element); }

// A value is the rest of its line.
std::string subject_line(const std::pair<std::string, std::string>& field) {
  std::string line = field.first + " " + (field.second.empty() ? "-" : field.second);
  std::replace_if(line.begin(), line.end(), is_control, '?');
  return std::string(trim(line));
}

std::string header_of(const JournalSubject& subject) {
  std::string header = fmt::format("{} {}\n", kJournalMagic, kJournalVersion);
  for (const auto& field : subject) header += subject_line(field) + "\n";
  return header + "answers\n";
}

std::optional<std::pair<Journal::Key, std::uint32_t>> parse_answer(std::string_view line) {
  const auto words = words_of(line);
  if (words.size() != 4) return std::nullopt;
  const auto size = parse<std::uint32_t>(words[1]);
  const auto hash = parse<std::uint64_t>(words[2]);
  std::optional<std::uint32_t> answer;
  if (words[0] == "rank") answer = parse<std::uint32_t>(words[3]);
  if (words[0] == "independent" && (words[3] == "yes" || words[3] == "no"))
    answer = words[3] == "yes";
  if (!size || !hash || !answer) return std::nullopt;
  return {{{words[0] == "rank" ? Question::rank : Question::independent, *size, *hash}, *answer}};
}

std::string read_whole(const Descriptor& file, const std::string& path) {
  std::string text;
  for (std::string block(1 << 16, '\0');;) {
    const ssize_t count = read(file.get(), block.data(), block.size());
    if (count == 0) return text;
    if (count < 0 && errno != EINTR) throw InputError(path, 0, "cannot read: " + system_cause());
    if (count > 0) text.append(block, 0, static_cast<std::size_t>(count));
  }
}

}  // namespace

std::size_t Journal::parse_into(Answers& answers, std::string_view text, const std::string& path,
                                const JournalSubject& subject) {
  if (const std::string header = header_of(subject);
      text.size() < header.size() && header.starts_with(text))
    return 0;  // The run that began it was killed at once.
  auto lines = split(text, '\n');
  const std::size_t whole = text.size() - lines.back().size();
  lines.back() = {};
  std::size_t number = 0;
  const auto next_line = [&] { return number < lines.size() ? trim(lines[number++]) : ""; };
  const auto fail = [&](const std::string& cause) { throw InputError(path, number, cause); };

  std::string_view first = next_line();
  if (!take_word(first).ends_with(
          kJournalMagic))  // An editor may have put a byte-order mark first.
    fail(fmt::format("this is not a journal, and is left as it is; {}", kOtherJournal));
  if (trim(first) != kJournalVersion)
    fail(fmt::format("journal version {} is unknown to this release; upgrade spanwise",
                     in_quotes(trim(first))));
  for (const auto& field : subject) {
    const std::string_view found = next_line();
    if (found == subject_line(field)) continue;
    fail(fmt::format(
        "this journal is of another {}: it says {}, where this run has {}; run the command that "
        "began it, or {}{}",
        field.first == "graph" ? "graph, or of other reading options" : "run, with other options",
        in_quotes(found), in_quotes(subject_line(field)), kOtherJournal,
        field.first == "clean" ? ". If it is still the same network, edit this line" : ""));
  }
  if (next_line() != "answers") fail("expected 'answers'; the journal is damaged");
  while (number < lines.size()) {
    const std::string_view line = next_line();
    if (line.empty()) continue;
    const auto answer = parse_answer(line);
    if (!answer)
      fail(
          fmt::format("{} is no answer; delete this line to have it asked again", in_quotes(line)));
    answers.insert(*answer);
  }
  return whole;
}

Journal::Journal(std::string path, const JournalSubject& subject)
    : path_(std::move(path)),
      file_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK, 0666)) {
  struct stat status {};
  if (!file_.is_open() || fstat(file_.get(), &status) != 0)
    throw InputError(path_, 0, "cannot open the journal: " + system_cause());
  if (!S_ISREG(status.st_mode))
    throw InputError(path_, 0, fmt::format("this is not an ordinary file; {}", kOtherJournal));
  // Some file systems have no locks, and that is no reason to refuse.
  if (flock(file_.get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(
        path_, 0,
        fmt::format("another run is using this journal; wait for it, or {}", kOtherJournal));
  const std::size_t whole = parse_into(earlier_, read_whole(file_, path_), path_, subject);
  answer_count_ = earlier_.size();
  if (ftruncate(file_.get(), static_cast<off_t>(whole)) != 0)
    throw Error(fmt::format("cannot write {}: {}", path_, system_cause()));
  if (whole == 0) write(header_of(subject));
}

void Journal::start(std::span<const Element> order) {
  order_ = order;
  sizes_ = PrefixSums<std::uint32_t>(order.size());
  hashes_ = PrefixSums<std::uint64_t>(order.size());
}

void Journal::edit(Position position, bool adding) {
  const std::uint64_t hash = hash_of_element(order_[position]);
  adding ? sizes_.mark(position) : sizes_.unmark(position);
  hashes_.change(position, adding ? hash : 0 - hash);
}

Journal::Key Journal::key_of(Question question) const {
  return {question.kind, sizes_.up_to(question.last), hashes_.up_to(question.last)};
}

std::optional<std::uint32_t> Journal::take(Key key) {
  const auto found = earlier_.lower_bound(key);
  if (found == earlier_.end() || found->first != key) return std::nullopt;
  return earlier_.extract(found).mapped();
}

void Journal::append(Key key, std::uint32_t answer) {
  write(key.kind == Question::rank ? fmt::format("rank {} {} {}\n", key.size, key.hash, answer)
                                   : fmt::format("independent {} {} {}\n", key.size, key.hash,
                                                 answer != 0 ? "yes" : "no"));
  ++answer_count_;
}

// A write outlives the process. Only against a power cut must it also reach the disk.
void Journal::write(std::string_view text) {
  if (!file_.write_all(text) || (syncing_.ticks() && fdatasync(file_.get()) != 0))
    throw Error(fmt::format("cannot write {}: {}", path_, system_cause()));
}

}  // namespace spanwise
