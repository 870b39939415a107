// Ours: the best basis in at most n + ceil(n/k) rounds, and n - r + 1 if the prediction is perfect.
//
// This is the greedy algorithm, but predicted elements are confirmed in blocks, and a block that
// fails is narrowed. Where the dirty oracle checks every element, the prediction follows the
// refusals. A rejection is trusted only once the rest of its dirty circuit is confirmed.
// docs/algorithms.md has the proof.
#include "matroid/algorithms/algorithms.hpp"
#include "matroid/algorithms/surprises.hpp"

namespace spanwise {
namespace {

// What the passes of one run share.
struct AdaptiveRun {
  CleanSession& session;
  WorkingSet& set;
  Forecast forecast;
  Budget budget;
  Flags settled;  // Known to be spanned by earlier elements.

  void settle(Position position) {
    settled[position] = 1;
    ++budget.decided;
  }
};

struct PassRules {
  bool follows = false;
  bool trusts = false;
  // Only the checked elements take part. What they refuse is settled, and what they keep is not.
  bool rehearses = false;
};

class AdaptivePass {
 public:
  AdaptivePass(AdaptiveRun& run, PassRules rules)
      : run_(run), set_(run.set), rules_(rules), listed_before_(set_.size()) {
    predicted_ = indices_where(set_.size(), [&](std::size_t at) {
      const Guess guess = run.forecast[static_cast<Position>(at)];
      return guess == kPredicted || (guess == kAcceptedUnchecked && !rules.rehearses);
    });
    surprises_.reserve(predicted_.size());
    for_each_item({0, 0, predicted_.size()}, [&](std::size_t index) { load(predicted_[index]); });
  }

  // Returns where it ended. Only a rehearsal ends early, when its budget does.
  Position run() {
    if (!predicted_.empty() && run_.budget.slack() > 0) ask({predicted_.size() - 1});
    for (Position position = 0; position < set_.size(); ++position) {
      list_predicted(next_ + 1);
      if (position_of(next_) == position) {
        if (!decide_predicted(position)) return position;
      } else if (rules_.trusts && run_.forecast[position] == kRejected) {
        run_.session.assume_spanned(position);
        run_.settle(position);
      } else if (!rules_.rehearses) {
        while (run_.settled[position] == 0 && !set_.contains(position))
          ask_about_rejections(position);
      }
    }
    return set_.size();
  }

 private:
  Position position_of(std::size_t index) const {
    return index < predicted_.size() ? predicted_[index] : set_.size();
  }

  void load(Position position) {
    set_.add(position);
    surprises_.append(run_.forecast[position] == kAcceptedUnchecked);
  }

  // After a refusal, the list is made anew as far as it is needed.
  void list_predicted(std::size_t count) {
    for (; listed_before_ < set_.size() && predicted_.size() < count; ++listed_before_) {
      if (run_.forecast.current(listed_before_) == kPredicted)
        load(predicted_.emplace_back(listed_before_));
    }
  }

  bool decide_predicted(Position position) {
    while (confirmed_ == next_ && failing_ != next_) {
      const std::uint64_t slack = run_.budget.slack();
      if (rules_.rehearses && slack <= run_.budget.allowance / 8) return false;
      // A question about this element alone decides it, and so needs no slack.
      ask(slack > 0 ? block_ends() : std::vector{next_});
    }
    if (confirmed_ == next_) {
      refuse(position);
    } else if (!rules_.rehearses) {
      ++run_.budget.decided;
    }
    ++next_;
    return true;
  }

  std::vector<std::size_t> block_ends() {
    const std::size_t jobs = run_.session.jobs();
    if (rules_.follows && !failing_) list_predicted(next_ + surprises_.reach(next_, jobs));
    return surprises_.cuts(next_, failing_, jobs);
  }

  void ask(const std::vector<std::size_t>& ends) {
    for (const std::size_t end : ends) run_.session.post({Question::independent, predicted_[end]});
    const auto answers = run_.session.collect();
    for (std::size_t turn = 0; turn < ends.size(); ++turn) {
      if (answers[turn] == 0) {
        failing_ = ends[turn];
        return;
      }
      confirmed_ = ends[turn] + 1;
    }
  }

  void refuse(Position position) {
    set_.remove(position);
    run_.settle(position);
    surprises_.refused(next_);
    confirmed_ = next_ + 1;
    failing_.reset();
    if (!rules_.follows) return;
    run_.forecast.drop(position);
    predicted_.resize(next_ + 1);
    surprises_.truncate(next_ + 1);
    listed_before_ = position + 1;
  }

  // Rejections that follow one confirmed prefix do not depend on each other, so they go together.
  void ask_about_rejections(Position first) {
    if (first == doubted_ || run_.session.jobs() == 1 || run_.budget.slack() == 0) {
      if (!set_.try_to_keep(first)) return run_.settle(first);
      ++run_.budget.decided;
      confirmed_ = next_;  // An addition may close a circuit in what was confirmed beyond it.
      return;
    }
    list_predicted(confirmed_ + 1);
    const Position end = position_of(confirmed_);
    std::vector<Position> asked;
    for (Position position = first; position < end && asked.size() < run_.session.jobs();
         ++position) {
      if (set_.contains(position) || run_.settled[position] != 0) continue;
      if (rules_.trusts && run_.forecast[position] == kRejected) continue;
      set_.add(asked.emplace_back(position));
      run_.session.post({Question::independent, position});
      set_.remove(position);
    }
    const auto answers = run_.session.collect();
    std::size_t turn = 0;
    for (; turn < asked.size() && answers[turn] == 0; ++turn) run_.settle(asked[turn]);
    if (turn < asked.size()) doubted_ = asked[turn];
  }

  AdaptiveRun& run_;
  WorkingSet& set_;
  const PassRules rules_;
  Array<Position> predicted_;
  Position listed_before_;
  Surprises surprises_;
  Position doubted_ = kNoPosition;  // A rejection that will be an addition, and is asked alone.

  // Indices into predicted_.
  std::size_t next_ = 0;                // The first that is not yet decided.
  std::size_t confirmed_ = 0;           // The set is independent before this one.
  std::optional<std::size_t> failing_;  // The set is dependent up to this one.
};

}  // namespace

Flags run_adaptive(const Instance& instance, WorkingSet& set) {
  AdaptiveRun run{instance.session,
                  set,
                  {instance.guesses, *instance.dirty},
                  {instance.session, (set.size() + instance.k - 1) / instance.k},
                  filled<std::uint8_t>(set.size(), 0)};
  const auto has = [&](Guess guess) {
    return std::find(instance.guesses.begin(), instance.guesses.end(), guess) !=
           instance.guesses.end();
  };
  const bool trusts = instance.trusts_rejections && has(kRejected);
  if (!has(kAcceptedUnchecked)) {
    const bool follows = trusts || (instance.dirty->open && instance.dirty->checks_everything);
    AdaptivePass(run, {follows, trusts}).run();
    return set.release();
  }
  // Beside unchecked elements, a refusal does not tell a link that is down from a circuit that the
  // dirty oracle cannot see. Without them it need not.
  if (trusts) {
    const Position end =
        AdaptivePass(run, {.follows = true, .trusts = true, .rehearses = true}).run();
    if (end > 0) instance.session.vouch(end - 1);
  }
  AdaptivePass(run, {}).run();
  return set.release();
}

}  // namespace spanwise
