#include "matroid/intersection/exchange.hpp"

#include <algorithm>

#include "support/text/text.hpp"

namespace spanwise {
namespace {

class Augmenter {
 public:
  Augmenter(MatroidPair& pair, const PathCheck& check)
      : pair_(pair), check_(check), false_(pair.size()) {}

  /// Sorts the elements into layers by their distance from the sources, as far as the nearest sink.
  bool find_layers() {
    layers_.clear();
    unreached_ = {};
    for (Element element = 0; element < pair_.size(); ++element)
      unreached_[pair_.contains(element) ? 1 : 0].push_back(element);
    const std::vector<Element> start{kNoElement};
    for (std::size_t side = 0;; side = 1 - side) {
      std::vector<Element> layer;
      for (const Element from : layers_.empty() ? start : layers_.back()) {
        std::vector<Element>& rest = unreached_[side];
        std::size_t kept = 0;
        for (std::size_t at = 0; at < rest.size();) {
          const std::size_t found = first_arc(side, from, rest, at);
          while (at < found) rest[kept++] = rest[at++];
          if (found < rest.size()) layer.push_back(rest[at++]);
        }
        rest.resize(kept);
      }
      if (layer.empty()) return false;
      layers_.push_back(layer);
      if (side == 0 &&
          std::any_of(layer.begin(), layer.end(), [&](Element y) { return is_sink(y); }))
        return true;
    }
  }

  /// A depth-first search through the layers. Arcs are asked anew, since each path changes X, but
  /// distances never fall, so every path that it finds is still a shortest one. Returns how many.
  std::size_t take_paths() {
    std::vector<Element> path;
    // For each element, and last for the start: how far into the next layer its arcs are used up.
    std::vector<std::size_t> cursors(std::size_t{pair_.size()} + 1, 0);
    const auto cursor_at = [&](std::size_t depth) -> std::size_t& {
      return cursors[depth == 0 ? pair_.size() : path[depth - 1]];
    };
    const auto use_up_last = [&] {
      layers_[path.size() - 1][cursor_at(path.size() - 1)] = kNoElement;
      path.pop_back();
    };
    for (std::size_t taken = 0;;) {
      const std::size_t depth = path.size();
      if (depth < layers_.size()) {
        std::size_t& cursor = cursor_at(depth);
        cursor =
            first_arc(depth % 2, depth == 0 ? kNoElement : path.back(), layers_[depth], cursor);
        if (cursor < layers_[depth].size()) {
          path.push_back(layers_[depth][cursor]);
        } else if (depth == 0) {
          return taken;
        } else {
          use_up_last();
        }
      } else if (!is_sink(path.back())) {
        use_up_last();
      } else if (const auto false_step = check_ ? check_(path) : std::nullopt) {
        false_.insert(step_of(path, *false_step));
        path.resize(*false_step);
      } else {
        pair_.toggle(path);
        ++taken;
        while (!path.empty()) use_up_last();
      }
    }
  }

  Augmented result() const {
    Augmented augmented{{}, false_.count()};
    std::merge(unreached_[0].begin(), unreached_[0].end(), unreached_[1].begin(),
               unreached_[1].end(), std::back_inserter(augmented.certificate));
    return augmented;
  }
  std::uint64_t false_steps() const { return false_.count(); }

 private:
  static void toggle(WorkingSet& set, Element element) {
    if (element != kNoElement) set.toggle(element);
  }

  // The index of the first candidate from `at` on that `from` has an arc to, or their number.
  std::size_t first_arc(std::size_t side, Element from, std::span<const Element> candidates,
                        std::size_t at) {
    WorkingSet& set = pair_.sides[side];
    const bool doubtful = false_.count() != 0;
    toggle(set, from);
    for (; at < candidates.size(); ++at) {
      const Element to = candidates[at];
      if (to == kNoElement ||
          (doubtful && false_.contains(side == 0 ? Exchange{0, from, to} : Exchange{1, to, from})))
        continue;
      toggle(set, to);
      const bool allowed = set.independent();
      toggle(set, to);
      if (allowed) break;
    }
    toggle(set, from);
    return at;
  }

  bool is_sink(Element element) {
    if (false_.contains({1, kNoElement, element})) return false;
    WorkingSet& set = pair_.sides[1];
    set.add(element);
    const bool allowed = set.independent();
    set.remove(element);
    return allowed;
  }

  MatroidPair& pair_;
  const PathCheck& check_;
  FalseExchanges false_;
  std::vector<std::vector<Element>> layers_;       // kNoElement marks what is used up.
  std::array<std::vector<Element>, 2> unreached_;  // Outside X, and inside.
};

}  // namespace

Exchange step_of(std::span<const Element> path, std::size_t step) {
  const Element from = step == 0 ? kNoElement : path[step - 1];
  const Element to = step == path.size() ? kNoElement : path[step];
  return step % 2 == 0 ? Exchange{0, from, to} : Exchange{1, to, from};
}

void MatroidPair::toggle(std::span<const Element> elements) {
  for (WorkingSet& set : sides) {
    for (const Element element : elements) set.toggle(element);
  }
}

void FalseExchanges::insert(Exchange exchange) {
  outs_[exchange.side].resize(size_);
  std::vector<bool>& outs = outs_[exchange.side][exchange.in];
  outs.resize(std::size_t{size_} + 1);
  outs[std::min(exchange.out, size_)] = true;
  ++count_;
}

bool FalseExchanges::contains(Exchange exchange) const {
  const auto& rows = outs_[exchange.side];
  return !rows.empty() && !rows[exchange.in].empty() &&
         rows[exchange.in][std::min(exchange.out, size_)];
}

Augmented augment_fully(MatroidPair& pair, const Observer& observer, const PathCheck& check) {
  Augmenter augmenter(pair, check);
  for (std::size_t paths = 0; augmenter.find_layers();) {
    const std::uint64_t known = augmenter.false_steps();
    const std::size_t taken = augmenter.take_paths();
    if (taken == 0 && augmenter.false_steps() == known)
      throw OracleError("an oracle contradicts itself: no matroid gives its answers");
    observer.progress(counted(paths += taken, "augmenting path"), 0);
  }
  return augmenter.result();
}

}  // namespace spanwise
