// Partition and uniform matroids, and the adapter from plain functions.
#include <optional>
#include <set>

#include "matroid/position_set.hpp"
#include "matroid/prefix_counter.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// In each class, the first `capacity` members fit and the rest are surplus. A prefix is independent
// when it holds no surplus member, and its rank is the number that fit. Counting is enough for
// questions about the whole set, so members are put in order only once a prefix is asked about.
class PartitionOracle final : public Oracle {
 public:
  /// Without `class_of`, all elements are in class 0.
  PartitionOracle(std::optional<std::vector<std::uint32_t>> class_of,
                  std::vector<std::uint32_t> capacities)
      : class_of_(std::move(class_of)), capacities_(std::move(capacities)) {}

  void start(std::span<const Element> order) override {
    if (class_of_ && class_of_->size() != order.size()) {
      throw SettingError(
          fmt::format("the partition matroid has {} elements, but the problem has {}",
                      class_of_->size(), order.size()));
    }
    class_at_.resize(order.size());
    for (std::size_t at = 0; at < order.size(); ++at)
      class_at_[at] = class_of_ ? (*class_of_)[order[at]] : 0;
    room_.assign(capacities_.begin(), capacities_.end());
    members_.assign(order.size(), 0);
    surplus_count_ = 0;
    fitting_.reset();
  }

  void add(Position position) override {
    members_[position] = 1;
    surplus_count_ += room_[class_at_[position]]-- <= 0 ? 1U : 0U;
    if (fitting_) place(position);
  }
  void remove(Position position) override {
    members_[position] = 0;
    surplus_count_ -= ++room_[class_at_[position]] <= 0 ? 1U : 0U;
    if (fitting_) displace(position);
  }

  bool independent(Position last) override {
    if (surplus_count_ == 0 || last + 1 == members_.size()) return surplus_count_ == 0;
    order_members();
    return surplus_.next(0) > last;
  }
  bool answers_rank() const override { return true; }
  std::uint32_t rank(Position last) override {
    order_members();
    return fitting_->up_to(last);
  }

 private:
  struct Members {
    std::set<Position> fitting;
    std::set<Position> surplus;
  };

  void order_members() {
    if (fitting_) return;
    classes_.assign(capacities_.size(), {});
    surplus_ = PositionSet(members_.size());
    fitting_.emplace(members_.size(), [](std::size_t) { return false; });
    for (Position position = 0; position < members_.size(); ++position) {
      if (members_[position] != 0) place(position);
    }
  }

  void place(Position position) {
    Members& members = classes_[class_at_[position]];
    members.fitting.insert(position);
    fitting_->mark(position);
    if (members.fitting.size() <= capacities_[class_at_[position]]) return;
    const Position last = *members.fitting.rbegin();
    members.surplus.insert(members.fitting.extract(last));
    fitting_->unmark(last);
    surplus_.insert(last);
  }

  void displace(Position position) {
    // Edits that go on with no prefix asked about would cost more than ordering anew.
    if (++displacements_ > members_.size()) {
      displacements_ = 0;
      return fitting_.reset();
    }
    Members& members = classes_[class_at_[position]];
    if (members.surplus.erase(position) != 0) return surplus_.erase(position);
    members.fitting.erase(position);
    fitting_->unmark(position);
    if (members.surplus.empty()) return;
    const Position first = *members.surplus.begin();
    members.fitting.insert(members.surplus.extract(first));
    fitting_->mark(first);
    surplus_.erase(first);
  }

  std::optional<std::vector<std::uint32_t>> class_of_;
  std::vector<std::uint32_t> capacities_;
  std::vector<std::uint32_t> class_at_;
  std::vector<std::int64_t> room_;
  std::vector<std::uint8_t> members_;
  std::size_t surplus_count_ = 0;

  std::optional<PrefixCounter> fitting_;  ///< Present while the two below are in order.
  std::vector<Members> classes_;
  PositionSet surplus_;
  std::size_t displacements_ = 0;
};

class FunctionOracle final : public Oracle {
 public:
  FunctionOracle(std::function<bool(std::span<const Element>)> independent,
                 std::function<std::uint32_t(std::span<const Element>)> rank)
      : independent_(std::move(independent)), rank_(std::move(rank)) {}

  void start(std::span<const Element> order) override {
    order_ = order;
    members_ = PositionSet(order.size());
  }
  void add(Position position) override { members_.insert(position); }
  void remove(Position position) override { members_.erase(position); }
  bool independent(Position last) override { return independent_(prefix(last)); }
  bool answers_rank() const override { return rank_ != nullptr; }
  std::uint32_t rank(Position last) override {
    return rank_ ? rank_(prefix(last)) : Oracle::rank(last);
  }

 private:
  std::span<const Element> prefix(Position last) {
    elements_.clear();
    for (Position at = members_.next(0); at <= last; at = members_.next(at + 1))
      elements_.push_back(order_[at]);
    return elements_;
  }

  std::function<bool(std::span<const Element>)> independent_;
  std::function<std::uint32_t(std::span<const Element>)> rank_;
  std::span<const Element> order_;
  PositionSet members_;
  std::vector<Element> elements_;
};

}  // namespace

std::unique_ptr<Oracle> uniform_matroid(std::uint32_t rank) {
  return std::make_unique<PartitionOracle>(std::nullopt, std::vector{rank});
}

std::unique_ptr<Oracle> partition_matroid(std::vector<std::uint32_t> class_of,
                                          std::vector<std::uint32_t> capacities) {
  for (const std::uint32_t index : class_of) {
    if (index >= capacities.size())
      throw SettingError(fmt::format("class {} has no capacity", index));
  }
  return std::make_unique<PartitionOracle>(std::move(class_of), std::move(capacities));
}

std::unique_ptr<Oracle> function_oracle(
    std::function<bool(std::span<const Element>)> independent,
    std::function<std::uint32_t(std::span<const Element>)> rank) {
  if (!independent) throw SettingError("function_oracle needs a function that tests independence");
  return std::make_unique<FunctionOracle>(std::move(independent), std::move(rank));
}

}  // namespace spanwise
