// Takes a list of links, and gives its stretches, if a sample shows that they have locality.
#include "forest/local/stretch.hpp"

#include <array>

#include "forest/tuning.hpp"

namespace spanwise {
namespace {

// The length that gives all threads the same number of stretches, with windows that will fit.
// Vertices count a quarter more, to leave room for ghosts.
std::size_t even_length(std::size_t links, std::size_t vertices, std::size_t longest) {
  const std::size_t threads = ThreadCount::current();
  const std::size_t turns = std::max(links, vertices + vertices / 4) / (threads * longest) + 1;
  return std::max(links / (turns * threads) + 1, std::min(longest / 2, links));
}

// The vertex that the list has reached at the end of `block`. Long links say nothing of that, and
// come in runs. So the sample is spread, and only the median of its shortest links counts.
VertexId vertex_reached(InputLinks links, Block block) {
  constexpr std::size_t kShortest = 21;
  std::array<VertexId, 3 * kShortest> lengths{};
  std::array<VertexId, 3 * kShortest> ends{};
  constexpr std::size_t kSpacingsPerBlock = 1024;  // The sample then spans a sixteenth of a block.
  const std::size_t spacing = block.size() / kSpacingsPerBlock + 1;
  const std::size_t first = block.end - std::min(block.end, ends.size() / 2 * spacing);
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Link link = links[std::min(first + i * spacing, links.size() - 1)];
    ends[i] = std::max(link.source, link.target);
    lengths[i] = ends[i] - std::min(link.source, link.target);
  }
  auto ranked = lengths;
  std::nth_element(ranked.begin(), ranked.begin() + kShortest, ranked.end());
  std::size_t kept = 0;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (lengths[i] <= ranked[kShortest]) ends[kept++] = ends[i];
  }
  std::nth_element(ends.begin(), ends.begin() + kept / 2, ends.begin() + kept);
  return ends[kept / 2] / Window::kAlignment * Window::kAlignment;
}

}  // namespace

Stretches<InputLinks> cut_into_stretches(InputLinks links, VertexId vertices, std::size_t longest) {
  constexpr std::size_t kSamplesPerStretch = 16;
  const Blocks blocks{links.size(), even_length(links.size(), vertices, longest)};
  Stretches<InputLinks> stretches;
  VertexId first = 0;
  std::size_t sampled = 0;
  std::size_t inner = 0;
  for (std::size_t index = 0; index < blocks.count(); ++index) {
    const Block block = blocks[index];
    const VertexId end =
        block.end == links.size() ? vertices : std::max(first, vertex_reached(links, block));
    const auto next_window = [&] {
      const Window window{first, std::min(end - first, kStretchCapacity)};
      first += window.size;
      return window;
    };
    const Window window = next_window();
    stretches.push_back({{slice_of(links, block)}, window});
    // Vertices that do not fit the window get stretches without links.
    while (first < end) stretches.push_back({{}, next_window()});
    for (std::size_t at = block.begin; at < block.end;
         at += blocks.size / kSamplesPerStretch + 1, ++sampled)
      inner += window.is_left_by(links[at].source, links[at].target) ? 0U : 1U;
  }
  if (!kernel_tuning::kInnerLinksForCutting.is_reached_by(inner, sampled)) stretches.clear();
  return stretches;
}

Stretches<StoredLinks> group_into_stretches(InputLinks links, VertexId vertices,
                                            std::size_t longest, Array<Link>& grouped) {
  constexpr std::size_t kSample = 512;
  // The most vertices in a window for which both they and their links, on average, fit a stretch.
  const std::size_t planned = kernel_tuning::kPlannedStretchFill.of(longest);
  const std::size_t fitting = std::min(planned * vertices / links.size(), planned);
  if (fitting < Window::kAlignment) return {};
  const unsigned shift = bits_in(fitting) - 1;
  std::size_t inner = 0;
  for (std::size_t at = 0; at < kSample; ++at) {
    const Link link = links[at * links.size() / kSample];
    inner += link.source != link.target && link.source >> shift == link.target >> shift ? 1U : 0U;
  }
  if (!kernel_tuning::kInnerLinksForGrouping.is_reached_by(inner, kSample)) return {};

  const Blocks windows{vertices, std::size_t{1} << shift};
  grouped.resize(links.size());
  const auto starts = distribute(
      links.size(), [links](std::size_t at) { return links[at]; }, windows.count(),
      [shift](const Link& link) { return link.source >> shift; }, grouped.data());
  Stretches<StoredLinks> stretches;
  for (std::size_t index = 0; index < windows.count(); ++index) {
    Window window{static_cast<VertexId>(windows[index].begin),
                  static_cast<VertexId>(windows[index].size())};
    // Links that do not fit go to stretches with no window, where all their ends are ghosts.
    for (std::size_t at = starts[index]; at < starts[index + 1] || window.size > 0;) {
      const std::size_t end =
          std::min(starts[index + 1], at + (window.size > 0 ? longest : longest / 2));
      stretches.push_back({{slice_of(StoredLinks(grouped), {0, at, end})}, window});
      at = end;
      window = {window.first + window.size, 0};
    }
  }
  return stretches;
}

Stretches<StoredLinks> joined(const Stretches<StoredLinks>& stretches, std::size_t longest) {
  const std::size_t enough = std::max(count_links(stretches) / ThreadCount::current(), longest / 4);
  Stretches<StoredLinks> result;
  std::size_t length = 0;
  for (const auto& next : stretches) {
    if (result.empty() || length > enough || length + next.link_count() > longest ||
        result.back().window.size + next.window.size >
            kernel_tuning::kPlannedStretchFill.of(kStretchCapacity)) {
      result.push_back({{}, {next.window.first, 0}});
      length = 0;
    }
    std::vector<StoredLinks>& parts = result.back().parts;
    for (const StoredLinks part : next.parts) {
      if (parts.empty() || parts.back().data() + parts.back().size() != part.data()) {
        parts.push_back(part);
      } else {
        parts.back() = {parts.back().data(), parts.back().size() + part.size()};
      }
    }
    result.back().window.size += next.window.size;
    length += next.link_count();
  }
  return result;
}

}  // namespace spanwise
