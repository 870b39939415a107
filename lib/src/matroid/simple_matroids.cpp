// Partition and uniform matroids, and the adapter from plain functions.
#include <optional>
#include <set>

#include "matroid/position_set.hpp"
#include "matroid/prefix_counter.hpp"
#include "support/text.hpp"

namespace spanwise {
namespace {

// In each class, the first `capacity` members fit and the rest are surplus. A prefix is independent
// when it holds no surplus member, and its rank is the number that fit.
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
    order_ = order;
    classes_.assign(capacities_.size(), {});
    surplus_ = PositionSet(order.size());
    fitting_.emplace(order.size(), [](std::size_t) { return false; });
  }

  void add(Position position) override {
    const std::uint32_t index = class_at(position);
    Members& members = classes_[index];
    members.fitting.insert(position);
    fitting_->mark(position);
    if (members.fitting.size() <= capacities_[index]) return;
    const Position last = *members.fitting.rbegin();
    members.surplus.insert(members.fitting.extract(last));
    fitting_->unmark(last);
    surplus_.insert(last);
  }

  void remove(Position position) override {
    Members& members = classes_[class_at(position)];
    if (members.surplus.erase(position) != 0) return surplus_.erase(position);
    members.fitting.erase(position);
    fitting_->unmark(position);
    if (members.surplus.empty()) return;
    const Position first = *members.surplus.begin();
    members.fitting.insert(members.surplus.extract(first));
    fitting_->mark(first);
    surplus_.erase(first);
  }

  bool independent(Position last) override { return surplus_.next(0) > last; }
  bool answers_rank() const override { return true; }
  std::uint32_t rank(Position last) override { return fitting_->up_to(last); }

 private:
  struct Members {
    std::set<Position> fitting;
    std::set<Position> surplus;
  };

  std::uint32_t class_at(Position position) const {
    return class_of_ ? (*class_of_)[order_[position]] : 0;
  }

  std::optional<std::vector<std::uint32_t>> class_of_;
  std::vector<std::uint32_t> capacities_;
  std::span<const Element> order_;
  std::vector<Members> classes_;
  PositionSet surplus_;
  std::optional<PrefixCounter> fitting_;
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
