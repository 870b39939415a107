// Stage one. Takes the input's links, marks forest edges in `chosen`, and gives the remainder.
//
// Road files list edges roughly in the order of their vertices. So the list of links is cut into
// stretches, each with a window of vertex ids that holds most of their ends. An end outside it is
// a *border* vertex of some other window, and a *ghost* stands in for it here. A component with no
// ghost and no border vertex has all its links in one stretch, so its best link there is its best
// link anywhere. One thread can therefore run Borůvka on a stretch alone, in its own cache, as long
// as only such components pick. Two of the others then never merge, so the border vertices can be
// given their next numbers beforehand.
//
// What is left of several stretches makes one stretch of the next level.
#include <array>
#include <memory>

#include "forest/local/stretch_contractor.hpp"
#include "forest/tuning.hpp"
#include "support/parallel/simd.hpp"

namespace spanwise {
namespace {

// What a thread keeps from level to level.
class Workshop {
 public:
  explicit Workshop(std::size_t chunk_size) : chunk_size_(chunk_size) {}

  StretchContractor& contractor() {
    if (!contractor_) contractor_ = std::make_unique<StretchContractor>();
    return *contractor_;
  }

  StoredLinks room_for(std::size_t count) {
    // Chunks are large, since pages that stay unused cost nothing.
    if (unused_.size() < count) unused_ = chunks_.emplace_back(std::max(count, chunk_size_));
    const StoredLinks room = unused_.first(count);
    unused_ = unused_.subspan(count);
    return room;
  }

 private:
  std::unique_ptr<StretchContractor> contractor_;
  std::size_t chunk_size_;
  std::vector<Array<Link>> chunks_;
  StoredLinks unused_;
};

// One pass over all stretches: marks the border, and then contracts each stretch on one thread.
template <class Links>
class Level {
 public:
  /// `coarse` is the problem if grades do not settle the order of links, and otherwise null.
  Level(Stretches<Links> stretches, const ForestProblem* coarse)
      : coarse_(coarse), border_(count_vertices(stretches)) {
    std::vector<Stretches<Links>> fitting(stretches.size());
    parallel_tasks(stretches.size(),
                   [&](std::size_t index) { survey(std::move(stretches[index]), fitting[index]); });
    for (Stretches<Links>& pieces : fitting)
      std::move(pieces.begin(), pieces.end(), std::back_inserter(stretches_));
  }

  /// Returns what is left: for each stretch, another of one part.
  Stretches<StoredLinks> run(std::vector<Workshop>& workshops, Bits& chosen) {
    Stretches<StoredLinks> left = next_windows();
    parallel_tasks_by_thread(stretches_.size(), [&](std::size_t index, std::size_t thread) {
      const Stretch<Links>& stretch = stretches_[index];
      StretchContractor& contractor = workshops[thread].contractor();
      contractor.load(stretch, border_, tie_break_for(stretch));
      contractor.contract(left[index].window);
      const StoredLinks room = room_for(contractor.link_count(), stretch, workshops[thread]);
      vectorised([&] {
        add_picks(stretch, contractor.picked(), chosen);
        write_remains(stretch, contractor, room);
      });
      left[index].parts = {room};
    });
    return left;
  }

 private:
  // Marks the border that the stretch causes, and halves it until its ghosts fit.
  void survey(Stretch<Links> stretch, Stretches<Links>& fitting) {
    stretch.ghosts = vectorised([&] { return mark_border(stretch); });
    if (stretch.ghosts + stretch.window.size <= kStretchCapacity)
      return fitting.push_back(std::move(stretch));
    for (Stretch<Links>& half : stretch.halves()) survey(std::move(half), fitting);
  }

  // Returns the number of ends outside the window.
  std::size_t mark_border(const Stretch<Links>& stretch) {
    const Window window = stretch.window;
    Bits::Writer sources(border_.members());
    Bits::Writer targets(border_.members());
    std::size_t ghosts = 0;
    const auto mark = [&](VertexId vertex, Bits::Writer& writer) {
      if (window.holds(vertex)) return;
      writer.add(vertex);
      ++ghosts;
    };
    std::array<bool, 256> outer{};
    for (Links links : stretch.parts) {
      for (std::size_t first = 0; first < links.size(); first += outer.size()) {
        const std::size_t count = std::min(outer.size(), links.size() - first);
        for (std::size_t at = 0; at < count; ++at)
          outer[at] = window.is_left_by(links[first + at].source, links[first + at].target);
        for_each_true(outer.data(), count, [&](std::size_t at) {
          mark(links[first + at].source, sources);
          mark(links[first + at].target, targets);
        });
      }
    }
    return ghosts;
  }

  // A new window starts with the border vertices, and has some room to spare. To wait until no
  // other component is left would take several rounds more, each for a handful of picks.
  Stretches<StoredLinks> next_windows() {
    Stretches<StoredLinks> next(stretches_.size());
    parallel_tasks(next.size(), [&](std::size_t index) {
      const Window window = stretches_[index].window;
      const VertexId members = vectorised([&] { return border_.count(window); });
      const auto spare = static_cast<VertexId>(kernel_tuning::kSpareRoomInWindow.of(members));
      const VertexId groups = (members + spare + Window::kAlignment - 1) / Window::kAlignment;
      next[index].window.size = std::min(window.size, groups * Window::kAlignment);
    });
    for (VertexId first = 0; auto& stretch : next) {
      stretch.window.first = first;
      first += stretch.window.size;
    }
    parallel_tasks(next.size(), [&](std::size_t index) {
      vectorised([&] { border_.number(stretches_[index].window, next[index].window.first); });
    });
    return next;
  }

  StretchContractor::TieBreak tie_break_for(const Stretch<Links>& stretch) const {
    if (coarse_ == nullptr) return {};
    return [this, &stretch](Local a, Local b) {
      return coarse_->precedes(stretch.id_at(a), stretch.id_at(b));
    };
  }

  // Fresh memory is dear, so what is left of stored links takes their place if it can.
  static StoredLinks room_for(std::size_t count, const Stretch<Links>& stretch,
                              Workshop& workshop) {
    if constexpr (std::is_same_v<Links, StoredLinks>) {
      if (!stretch.parts.empty() && count <= stretch.parts[0].size())
        return stretch.parts[0].first(count);
    }
    return workshop.room_for(count);
  }

  static void add_picks(const Stretch<Links>& stretch, const bool* picked, Bits& chosen) {
    Bits::Writer writer(chosen);
    for (Links links : stretch.parts) {
      if constexpr (std::is_same_v<Links, InputLinks>) {
        for_each_mask(picked, links.size(), [&](std::size_t at, std::uint64_t mask) {
          writer.add_run(links[at].id, mask);
        });
      } else {
        for_each_true(picked, links.size(), [&](std::size_t at) { writer.add(links[at].id); });
      }
      picked += links.size();
    }
  }

  static void write_remains(const Stretch<Links>& stretch, const StretchContractor& contractor,
                            StoredLinks out) {
    const StretchLinks& left = contractor.links();
    const VertexId* numbers = contractor.next_numbers();
    std::size_t at = 0;
    std::size_t first_place = 0;
    for (Links links : stretch.parts) {
      for (; at < out.size() && left.places[at] < first_place + links.size(); ++at) {
        out[at] = {numbers[left.sources[at]], numbers[left.targets[at]], left.grades[at],
                   links[left.places[at] - first_place].id};
      }
      first_place += links.size();
    }
  }

  const ForestProblem* coarse_;
  Border border_;
  Stretches<Links> stretches_;
};

Remainder in_one_list(const Stretches<StoredLinks>& stretches) {
  const auto offsets = block_offsets(
      {stretches.size(), 1}, [&](Block block) { return stretches[block.index].link_count(); });
  Remainder remainder{count_vertices(stretches), Array<Link>(offsets.back())};
  parallel_tasks(stretches.size(), [&](std::size_t index) {
    const StoredLinks links = stretches[index].parts[0];
    std::copy(links.begin(), links.end(), remainder.links.data() + offsets[index]);
  });
  return remainder;
}

}  // namespace

// Links of one stretch keep the order of their ids, but those of the next level would not.
std::optional<Remainder> contract_by_windows(const ForestProblem& problem, InputLinks input,
                                             Bits& chosen, std::size_t longest_stretch) {
  Array<Link> grouped;
  auto stretches = group_into_stretches(input, problem.vertex_count, longest_stretch, grouped);
  if (stretches.empty()) return std::nullopt;
  std::vector<Workshop> workshops;
  while (workshops.size() < ThreadCount::current()) workshops.emplace_back(longest_stretch);
  Remainder remainder =
      in_one_list(Level(std::move(stretches), input.grading().is_coarse() ? &problem : nullptr)
                      .run(workshops, chosen));
  radix_sort(remainder.links, bits_in(input.size()), [](const Link& link) { return link.id; });
  return remainder;
}

std::optional<Remainder> contract_locally(const ForestProblem& problem, InputLinks input,
                                          Bits& chosen, std::size_t longest_stretch) {
  auto stretches = cut_into_stretches(input, problem.vertex_count, longest_stretch);
  if (stretches.empty()) return std::nullopt;
  const ForestProblem* coarse = input.grading().is_coarse() ? &problem : nullptr;
  std::vector<Workshop> workshops;
  while (workshops.size() < ThreadCount::current())
    workshops.emplace_back(input.size() / (2 * ThreadCount::current()));
  auto left = Level(std::move(stretches), coarse).run(workshops, chosen);
  for (std::size_t before = input.size();;) {
    const std::size_t count = count_links(left);
    if (count == 0 || count >= before - kernel_tuning::kLeastGainOfLevel.of(before))
      return in_one_list(left);
    before = count;
    left = Level(joined(left, longest_stretch), coarse).run(workshops, chosen);
  }
}

}  // namespace spanwise
