#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <utility>

#include "matroid/question.hpp"

namespace spanwise {
namespace {

class SideBySide final : public ConcurrentOracle {
 public:
  explicit SideBySide(const std::vector<Oracle*>& oracles) {
    for (Oracle* oracle : oracles) {
      Copy& copy = copies_.emplace_back(*oracle);
      copy.thread = std::jthread([this, &copy](const std::stop_token& stop) { serve(copy, stop); });
    }
  }

  void start(std::span<const Element> order) override {
    for (Copy& copy : copies_) {
      copy.unseen.clear();
      hand_over([&copy, order] {
        copy.oracle.start(order);
        return copy.oracle.answers_rank() ? 1U : 0U;
      });
    }
    answers_rank_ = true;
    collect([&](std::size_t /*turn*/, std::uint32_t does) {
      answers_rank_ = answers_rank_ && does != 0;
    });
  }
  void add(Position position) override { edit({position, true}); }
  void remove(Position position) override { edit({position, false}); }
  bool answers_rank() const override { return answers_rank_; }
  std::size_t jobs() const override { return copies_.size(); }

  void post(Question question) override {
    Copy& copy = copies_.at(posted_);
    hand_over([&oracle = copy.oracle, edits = std::exchange(copy.unseen, {}), question] {
      for (const Edit& change : edits)
        change.adds ? oracle.add(change.position) : oracle.remove(change.position);
      return question.kind == Question::rank ? oracle.rank(question.last)
                                             : std::uint32_t{oracle.independent(question.last)};
    });
  }

  void collect(const std::function<void(std::size_t, std::uint32_t)>& take) override {
    std::exception_ptr failure;
    for (; posted_ > 0; --posted_) {
      std::unique_lock lock(mutex_);
      answered_.wait(lock, [&] { return !replies_.empty(); });
      const Reply reply = std::move(replies_.back());
      replies_.pop_back();
      lock.unlock();
      try {
        reply.failure ? std::rethrow_exception(reply.failure) : take(reply.turn, reply.answer);
      } catch (...) {
        if (!failure) failure = std::current_exception();
      }
    }
    if (failure) std::rethrow_exception(failure);
  }

 private:
  struct Edit {
    Position position;
    bool adds;
  };
  struct Reply {
    std::size_t turn;
    std::uint32_t answer = 0;
    std::exception_ptr failure{};
  };
  struct Copy {
    explicit Copy(Oracle& its_oracle) : oracle(its_oracle) {}
    Oracle& oracle;
    std::vector<Edit> unseen;
    std::function<std::uint32_t()> task;
    std::size_t turn = 0;
    std::condition_variable_any has_task;
    std::jthread thread;
  };

  void edit(Edit change) {
    for (Copy& copy : copies_) copy.unseen.push_back(change);
  }

  void hand_over(std::function<std::uint32_t()> task) {
    const std::lock_guard lock(mutex_);
    Copy& copy = copies_[posted_];
    copy.task = std::move(task);
    copy.turn = posted_++;
    copy.has_task.notify_one();
  }

  void serve(Copy& copy, const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (copy.has_task.wait(lock, stop, [&] { return copy.task != nullptr; })) {
      const auto task = std::exchange(copy.task, nullptr);
      Reply reply{copy.turn};
      lock.unlock();
      try {
        reply.answer = task();
      } catch (...) {
        reply.failure = std::current_exception();
      }
      lock.lock();
      replies_.push_back(std::move(reply));
      answered_.notify_one();
    }
  }

  std::mutex mutex_;
  std::condition_variable answered_;
  std::vector<Reply> replies_;
  std::size_t posted_ = 0;
  bool answers_rank_ = false;
  std::deque<Copy> copies_;  // Last, so that their threads end first.
};

}  // namespace

std::unique_ptr<Oracle> side_by_side(const std::vector<Oracle*>& copies) {
  if (copies.empty() || copies.size() > kMostCleanJobs)
    throw SettingError("there must be from 1 to " + std::to_string(kMostCleanJobs) +
                       " copies of the oracle");
  return std::make_unique<SideBySide>(copies);
}

}  // namespace spanwise
