#include "io/draft/vertex_ids.hpp"

#include <utf8proc.h>

#include <algorithm>

#include "support/parallel/parallel.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

bool is_plain_number(std::string_view id) {
  return !id.empty() && std::all_of(id.begin(), id.end(), is_digit);
}

bool marks_absence(std::string_view id) {
  return (id.starts_with('#') && id.ends_with('!')) ||  // A spreadsheet's error.
         is_any_of(id, {"", "null", "(null)", "na", "<na>", "n/a", "#n/a", "\\n", "nan", "none",
                        "nil", "-", "?", "."});
}

// Without case, Unicode form, invisible characters and trailing marks.
std::string loose_form(std::string_view name) {
  name = name.substr(0, name.find_last_not_of(".,;:!?* \t") + 1);
  if (std::all_of(name.begin(), name.end(), [](char c) { return (c & 0x80) == 0; }))
    return lower(name);
  utf8proc_uint8_t* folded = nullptr;
  const utf8proc_ssize_t length =
      utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                   static_cast<utf8proc_ssize_t>(name.size()), &folded,
                   static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_COMPAT |
                                                  UTF8PROC_CASEFOLD | UTF8PROC_IGNORE));
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(folded, std::free);
  return length < 0 ? std::string(name) : std::string(folded, folded + length);
}

class IdSettler {
 public:
  IdSettler(Draft& draft, const InputFile& input)
      : draft_(draft), graph_(draft.graph), names_(*draft.graph.names.texts), input_(input) {}

  void settle() {
    const auto count = [&](const auto& test) {
      return count_where(names_.size(), [&](std::size_t vertex) { return test(names_[vertex]); });
    };
    if (count(is_plain_number) == names_.size()) return;
    const std::size_t numbers =
        count([](std::string_view id) { return !marks_absence(id) && is_numeral(id); });
    if (numbers > 0 && numbers + count(marks_absence) == names_.size()) {
      refuse_absent_ends();
      return merge_spellings();
    }
    warn_of_absent_ends(2 * count([](std::string_view id) { return id.size() <= 3; }) >
                        names_.size());
    warn_of_near_names();
  }

 private:
  static bool is_numeral(std::string_view id) { return as_whole_number(id) || parse<double>(id); }

  std::uint64_t first_line_of(VertexId vertex) const {
    for (std::size_t edge = 0; edge < graph_.edges.size(); ++edge) {
      if (graph_.edges[edge].source == vertex || graph_.edges[edge].target == vertex)
        return draft_.lines[edge];
    }
    return 0;
  }

  void refuse_absent_ends() const {
    for (VertexId vertex = 0; vertex < names_.size(); ++vertex) {
      if (!marks_absence(names_[vertex])) continue;
      input_.fail(first_line_of(vertex),
                  fmt::format("an end of this edge is missing: it is {}, among ids that are "
                              "numbers; fill it in, or leave out such rows",
                              in_quotes(names_[vertex])));
    }
  }

  // Among short codes, NA is North America or Namibia.
  void warn_of_absent_ends(bool names_are_codes) const {
    for (VertexId vertex = 0; vertex < names_.size(); ++vertex) {
      const std::string_view name = names_[vertex];
      if (!marks_absence(name) || name == "Nan" || name == "Nil" ||
          (names_are_codes && name.size() <= 2 && name != "\\N"))
        continue;
      return input_.warn(first_line_of(vertex),
                         fmt::format("{} was read as the name of one vertex; if it marks a missing "
                                     "end, leave out such rows",
                                     in_quotes(name)));
    }
  }

  void merge_spellings() {
    NameIndex numbers;
    std::vector<VertexId> merged(names_.size());
    std::vector<VertexId> spelling;
    bool warned = false;
    for (VertexId vertex = 0; vertex < names_.size(); ++vertex) {
      const std::string_view name = names_[vertex];
      const std::string number = as_whole_number(name).value_or(std::string(name));
      merged[vertex] = numbers.insert(number);
      if (merged[vertex] == spelling.size()) spelling.push_back(vertex);
      if (name == number) spelling[merged[vertex]] = vertex;
      if (!warned && lost_digits(name, number)) {
        warned = true;
        input_.warn(first_line_of(vertex),
                    fmt::format("the id {} seems to have lost its last digits, as in a "
                                "spreadsheet, so several vertices may have become one; export the "
                                "ids as text",
                                in_quotes(name)));
      }
    }
    if (spelling.size() == names_.size()) return;
    TextColumn kept;
    for (const VertexId vertex : spelling) kept.push_back(names_[vertex]);
    for (Edge& edge : graph_.edges) edge = {merged[edge.source], merged[edge.target]};
    graph_.vertex_count = static_cast<VertexId>(kept.size());
    graph_.names.texts = std::move(kept);
  }

  static bool lost_digits(std::string_view name, std::string_view number) {
    const std::size_t exponent = name.find_first_of("eE");
    return exponent != std::string_view::npos && exponent >= 5 && number.size() >= exponent &&
           number.size() >= 10;
  }

  void warn_of_near_names() const {
    NameIndex forms;
    std::vector<VertexId> first_with_form;
    std::vector<std::pair<VertexId, VertexId>> twins;
    for (VertexId vertex = 0; vertex < names_.size(); ++vertex) {
      throw_if_stopped(vertex);
      const std::string form = as_whole_number(names_[vertex]).value_or(loose_form(names_[vertex]));
      if (form.empty()) continue;
      const VertexId index = forms.insert(form);
      if (index == first_with_form.size()) {
        first_with_form.push_back(vertex);
      } else {
        twins.emplace_back(first_with_form[index], vertex);
      }
    }
    if (twins.empty()) return;
    input_.warn(
        first_line_of(twins[0].second),
        fmt::format(
            "{} and {} are two vertices, though they differ only in case, in how a letter "
            "or number is written, or in a trailing mark{}; if they are one, spell them "
            "alike",
            in_quotes(names_[twins[0].first]), in_quotes(names_[twins[0].second]),
            twins.size() == 1 ? "" : fmt::format(" ({} such pairs)", grouped(twins.size()))));
  }

  Draft& draft_;
  GraphData& graph_;
  const TextColumn& names_;
  const InputFile& input_;
};

}  // namespace

std::optional<std::string> as_whole_number(std::string_view id) {
  constexpr int kLargestExponent = 30;
  const std::string_view sign = id.starts_with('-') ? "-" : "";
  id.remove_prefix(sign.size());
  const std::size_t e = std::min(id.size(), id.find_first_of("eE"));
  const std::size_t mark = std::min(e, id.find_first_of(".,"));
  const auto exponent = e == id.size() ? 0 : parse<int>(id.substr(e + 1));
  const std::string_view whole = id.substr(0, mark);
  std::string fraction(mark < e ? id.substr(mark + 1, e - mark - 1) : "");
  if (!is_plain_number(whole) || !(mark == e || is_plain_number(fraction)) || !exponent ||
      *exponent < 0 || *exponent > kLargestExponent)
    return std::nullopt;
  // "1,000" may be a thousand, and "12e3" a code in hexadecimal.
  if ((fraction.size() == 3 && id[mark] == ',') || (e < id.size() && whole.size() > 1))
    return std::nullopt;
  const auto shift = static_cast<std::size_t>(*exponent);
  if (fraction.find_first_not_of('0', shift) != std::string::npos) return std::nullopt;
  fraction.resize(shift, '0');
  return std::string(sign).append(whole).append(fraction);
}

VertexId LenientFinder::operator()(std::string_view id) {
  if (const VertexId vertex = exact_(id); vertex != kNoVertex) return vertex;
  const auto number = as_whole_number(id);
  if (!number || !names_.texts) return number ? exact_(*number) : kNoVertex;
  for (VertexId vertex = 0; !has_numbers_ && vertex < count_; ++vertex) {
    const auto its_number = as_whole_number((*names_.texts)[vertex]);
    if (its_number && numbers_.insert(*its_number) == numbered_.size()) numbered_.push_back(vertex);
  }
  has_numbers_ = true;
  const VertexId index = numbers_.find(*number);
  return index == kNoVertex ? kNoVertex : numbered_[index];
}

void settle_ids(Draft& draft, const InputFile& input) { IdSettler(draft, input).settle(); }

}  // namespace spanwise
