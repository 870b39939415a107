// Road files list edges roughly in the order of their vertices. So the list of links is cut into
// stretches, each with a window of vertex ids, and most links lie inside their stretch's window.
// The rest are *outer*, and their ends are *border* vertices. A component without a border vertex
// has all its links in one stretch, so its best link there is its best link anywhere. One thread
// can therefore run Borůvka on a stretch alone, with no atomics and in its own cache, as long as
// components with a border vertex do not pick. Two of those never merge, so the border vertices
// can be given their next numbers beforehand.
//
// What is left of several stretches makes one stretch of the next level.
#include <array>
#include <memory>

#include "forest/border.hpp"
#include "forest/stretch_contractor.hpp"

namespace spanwise {
namespace {

using Fate = StretchContractor::Fate;

// What a thread keeps from level to level.
class Workshop {
 public:
  /// It expects to be asked for no more than `share` links in all.
  explicit Workshop(std::size_t share) : chunk_size_(share) {}

  StretchContractor& contractor() {
    if (!contractor_) contractor_ = std::make_unique<StretchContractor>();
    return *contractor_;
  }

  StoredLinks room_for(std::size_t count) {
    // Pages that stay unused cost nothing.
    if (unused_.size() < count) unused_ = chunks_.emplace_back(std::max(count, chunk_size_));
    return std::exchange(unused_, unused_.subspan(count)).first(count);
  }

 private:
  std::unique_ptr<StretchContractor> contractor_;
  std::size_t chunk_size_;
  std::vector<Array<Link>> chunks_;
  StoredLinks unused_;
};

template <class Links>
class Level {
 public:
  /// `coarse` is the problem if grades do not settle the order of links, and otherwise null.
  Level(Stretches<Links> stretches, const ForestProblem* coarse)
      : stretches_(std::move(stretches)), coarse_(coarse), border_(count_vertices(stretches_)) {}

  /// Returns what is left: for each stretch, another of one part.
  Stretches<StoredLinks> run(std::vector<Workshop>& workshops, Flags& chosen) {
    std::vector<std::size_t> outer_counts(stretches_.size());
    parallel_tasks(stretches_.size(), [&](std::size_t index) {
      outer_counts[index] = vectorised([&] { return mark_border(stretches_[index]); });
    });
    Stretches<StoredLinks> left = next_windows();
    parallel_tasks_by_thread(stretches_.size(), [&](std::size_t index, std::size_t thread) {
      StretchContractor& contractor = workshops[thread].contractor();
      auto& [parts, window] = left[index];
      contract(stretches_[index], contractor, window.size);
      const StoredLinks room = room_for(outer_counts[index] + contractor.inner_link_count(),
                                        stretches_[index], workshops[thread]);
      vectorised([&, first = window.first] {
        mark_picks(stretches_[index], contractor.fates(), chosen.data());
        write_remains(stretches_[index], contractor, first, room.data());
      });
      parts = {room};
    });
    return left;
  }

 private:
  // Returns the number of outer links.
  std::size_t mark_border(const Stretch<Links>& stretch) {
    const Window window = stretch.window;
    Border::Marker sources(border_);
    Border::Marker targets(border_);
    std::size_t outer_count = 0;
    std::array<bool, 256> outer{};
    for (const Links links : stretch.parts) {
      for (std::size_t first = 0; first < links.size(); first += outer.size()) {
        const std::size_t count = std::min(outer.size(), links.size() - first);
        for (std::size_t at = 0; at < count; ++at) {
          const VertexId source = links[first + at].source;
          const VertexId target = links[first + at].target;
          outer[at] = both(!window.holds(source, target), source != target);
        }
        for_each_equal<true>(outer.data(), count, [&](std::size_t at) {
          sources.add(links[first + at].source);
          targets.add(links[first + at].target);
          ++outer_count;
        });
      }
    }
    return outer_count;
  }

  // A new window starts with the border vertices, and has some room to spare. To wait until no
  // other component is left would take several rounds more, each for a handful of picks.
  Stretches<StoredLinks> next_windows() {
    Stretches<StoredLinks> next(stretches_.size());
    parallel_tasks(next.size(), [&](std::size_t index) {
      const Window window = stretches_[index].window;
      const VertexId members = vectorised([&] { return border_.count(window); });
      const VertexId groups = (members + members / 8 + Window::kAlignment - 1) / Window::kAlignment;
      next[index].window.size = std::min(window.size, groups * Window::kAlignment);
    });
    for (VertexId first = 0; auto& stretch : next)
      stretch.window.first = std::exchange(first, first + stretch.window.size);
    parallel_tasks(next.size(), [&](std::size_t index) {
      vectorised([&] { border_.number(stretches_[index].window, next[index].window.first); });
    });
    return next;
  }

  void contract(const Stretch<Links>& stretch, StretchContractor& contractor, VertexId most) {
    const auto id_at = [&](std::size_t place) {
      const Links* part = stretch.parts.data();
      for (; place >= part->size(); ++part) place -= part->size();
      return (*part)[place].id;
    };
    StretchContractor::TieBreak tie_break;
    if (coarse_ != nullptr)
      tie_break = [&](Local a, Local b) { return coarse_->precedes(id_at(a), id_at(b)); };
    contractor.start(stretch.window, tie_break);
    for (const Links& links : stretch.parts) contractor.load(links);
    border_.for_each(stretch.window, [&](std::size_t offset) { contractor.freeze(offset); });
    contractor.contract(most);
  }

  // Fresh memory is dear, so what is left of stored links takes their place if it can.
  static StoredLinks room_for(std::size_t count, const Stretch<Links>& stretch,
                              Workshop& workshop) {
    if constexpr (std::is_same_v<Links, StoredLinks>) {
      if (count <= stretch.parts[0].size()) return stretch.parts[0].first(count);
    }
    return workshop.room_for(count);
  }

  static void mark_picks(const Stretch<Links>& stretch, const Fate* fates, std::uint8_t* chosen) {
    for (const Links links : stretch.parts) {
      if constexpr (std::is_same_v<Links, InputLinks>) {
        std::transform(fates, fates + links.size(), chosen + links[0].id,
                       [](Fate fate) { return fate == Fate::picked; });
      } else {
        for_each_equal<Fate::picked>(fates, links.size(),
                                     [&](std::size_t at) { chosen[links[at].id] = 1; });
      }
      fates += links.size();
    }
  }

  // The inner links that are left and the outer ones, together in the order of their ids.
  void write_remains(const Stretch<Links>& stretch, const StretchContractor& contractor,
                     VertexId first_component, Link* out) const {
    const VertexId shift = first_component - StretchContractor::kFirstComponent;
    const StretchLinks& inner = contractor.inner_links();
    const Fate* fates = contractor.fates();
    std::size_t next = 0;
    for (const Links links : stretch.parts) {
      for_each_equal<Fate::inner, Fate::outer>(fates, links.size(), [&](std::size_t at) {
        const auto& link = links[at];
        if (fates[at] == Fate::outer) {
          *out++ = {border_.number_of(link.source), border_.number_of(link.target), link.grade,
                    link.id};
        } else {
          *out++ = {inner.sources[next] + shift, inner.targets[next] + shift, inner.grades[next],
                    link.id};
          ++next;
        }
      });
      fates += links.size();
    }
  }

  Stretches<Links> stretches_;
  const ForestProblem* coarse_;
  Border border_;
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

std::optional<Remainder> contract_locally(const ForestProblem& problem, InputLinks input,
                                          Flags& chosen, std::size_t longest_stretch) {
  auto stretches = cut_into_stretches(input, problem.vertex_count, longest_stretch);
  if (stretches.empty()) return std::nullopt;
  const ForestProblem* coarse = input.coarse() ? &problem : nullptr;
  std::vector<Workshop> workshops;
  while (workshops.size() < ThreadCount::current())
    workshops.emplace_back(input.size() / (2 * ThreadCount::current()));
  auto left = Level(std::move(stretches), coarse).run(workshops, chosen);
  for (std::size_t before = input.size();;) {
    const std::size_t count = count_links(left);
    if (count == 0 || count >= before - before / 4) return in_one_list(left);
    before = count;
    left = Level(joined(left, longest_stretch), coarse).run(workshops, chosen);
  }
}

}  // namespace spanwise
