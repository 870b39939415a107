#include <algorithm>
#include <future>

#include "arrays.hpp"
#include "module.hpp"
#include "options.hpp"
#include "spanwise/bytes.hpp"

namespace spanwise::python {
namespace {

// An object with the methods of spanwise.Oracle. It may be called on any thread.
class OracleInPython final : public Oracle {
 public:
  explicit OracleInPython(nb::handle object) : object_(object) {}

  void start(std::span<const Element> order) override {
    const nb::gil_scoped_acquire gil;
    object_.attr("start")(integers(order));
    answers_rank_ = nb::cast<bool>(nb::bool_(object_.attr("answers_rank")));
  }
  void add(Position position) override { tell("add", position); }
  void remove(Position position) override { tell("remove", position); }
  bool independent(Position last) override { return ask<bool>("independent", last); }
  bool answers_rank() const override { return answers_rank_; }
  std::uint32_t rank(Position last) override { return ask<std::uint32_t>("rank", last); }

  // Only a truth value answers the first question, so that a forgotten `return` is no "no".
  template <class Answer>
  static Answer answer_of(const nb::object& value) {
    heed_signals();
    const nb::object plain =
        nb::hasattr(value, "dtype") && nb::hasattr(value, "item") ? value.attr("item")() : value;
    if (std::uint32_t number = 0; PyBool_Check(plain.ptr())
                                      ? (number = plain.ptr() == Py_True, true)
                                      : nb::try_cast(plain, number, false)) {
      if (!std::is_same_v<Answer, bool> || number <= 1) return static_cast<Answer>(number);
    }
    throw OracleError(
        std::string("the oracle answered ") + nb::repr(value).c_str() +
        (std::is_same_v<Answer, bool> ? ", and not True or False" : ", which is no rank"));
  }

 private:
  void tell(const char* method, Position position) {
    const nb::gil_scoped_acquire gil;
    object_.attr(method)(position);
  }
  template <class Answer>
  Answer ask(const char* method, Position last) {
    const nb::gil_scoped_acquire gil;
    return answer_of<Answer>(object_.attr(method)(last));
  }

  nb::handle object_;
  bool answers_rank_ = false;
};

template <class Answer>
std::function<Answer(std::span<const Element>)> function_in_python(nb::handle function) {
  if (function.is_none()) return nullptr;
  return [function](std::span<const Element> set) {
    const nb::gil_scoped_acquire gil;
    return OracleInPython::answer_of<Answer>(function(integers(set)));
  };
}

// Each of `clean` is an Oracle, or a pair of functions for independence and rank.
Forest solve_for_python(const Graph& graph, const nb::dict& given, const nb::list& clean,
                        nb::handle listener) {
  const SolveOptions options = solve_options_of(given);
  std::vector<std::unique_ptr<Oracle>> owned;
  std::vector<Oracle*> copies;
  for (const nb::handle copy : clean) {
    owned.push_back(
        nb::isinstance<nb::tuple>(copy)
            ? function_oracle(function_in_python<bool>(PyTuple_GetItem(copy.ptr(), 0)),
                              function_in_python<std::uint32_t>(PyTuple_GetItem(copy.ptr(), 1)))
            : std::make_unique<OracleInPython>(copy));
    copies.push_back(owned.back().get());
  }
  const bool may_wait = copies.size() > 1 || !options.clean.empty() || !options.dirty.empty();
  const Where where = copies.size() == 1 ? Where::here
                      : may_wait         ? Where::aside
                                         : where_for(graph.edges().size());
  return released(listener, where, [&](const Observer& observer) {
    if (copies.size() > 1) return solve(graph, *side_by_side(copies), options, observer);
    return copies.empty() ? solve(graph, options, observer)
                          : solve(graph, *copies[0], options, observer);
  });
}

template <class Number>
using Room = nb::ndarray<Number, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// For a graph from compressed sparse rows with these values: the forest in the same form.
void fill_rows(const Forest& forest, const Room<const double>& values, const Room<VertexId>& starts,
               const Room<VertexId>& targets, const Room<double>& kept, unsigned threads) {
  const Graph graph = forest.graph();
  const std::span<const Edge> ends = graph.edges();
  const std::span<const EdgeId> ids = forest.edges();
  if (values.size() != ends.size() || starts.size() != std::size_t{graph.vertex_count()} + 1 ||
      targets.size() != ids.size() || kept.size() != ids.size())
    throw SettingError("the arrays do not fit the forest");
  const nb::gil_scoped_release no_gil;
  const auto fill = [ids, ends, from = values.data(), to = kept.data(), target = targets.data(),
                     row_end = starts.data() + 1](VertexId first_row, VertexId end_row) {
    const auto entry_of = [&](VertexId row) {
      const auto is_above = [&](EdgeId id) { return ends[id].source < row; };
      return static_cast<VertexId>(std::partition_point(ids.begin(), ids.end(), is_above) -
                                   ids.begin());
    };
    std::fill(row_end + first_row, row_end + end_row, 0);
    VertexId most = entry_of(first_row);
    for (VertexId at = most, end = entry_of(end_row); at < end; ++at) {
      const Edge edge = ends[ids[at]];
      to[at] = from[ids[at]];
      target[at] = edge.target;
      row_end[edge.source] = at + 1;
    }
    for (VertexId row = first_row; row < end_row; ++row)
      row_end[row] = most = std::max(most, row_end[row]);
  };
  const VertexId middle = graph.vertex_count() / 2;
  const std::launch launch = threads == 1 ? std::launch::deferred : launch_for(ids.size());
  const auto upper_half = std::async(launch, fill, 0, middle);
  starts.data()[0] = 0;
  fill(middle, graph.vertex_count());
  upper_half.wait();
}

void bind_checks(nb::module_& module) {
  nb::class_<Verification>(module, "Verification")
      .def_ro("fault", &Verification::fault)
      .def_ro("claim", &Verification::claim)
      .def_ro("total_weight", &Verification::total_weight_text)
      .def_ro("assumed_edges", &Verification::assumed_edges);
  module.def("verify", [](const Graph& graph, const EdgeIds& edges, const nb::dict& given,
                          nb::handle listener) {
    const VerifyOptions options = verify_options_of(given);
    return released(listener, where_for(graph.edges().size()), [&](const Observer& observer) {
      return verify(graph, {edges.data(), edges.size()}, options, observer);
    });
  });
  module.def("read_forest", [](const Graph& graph, const std::string& path, const nb::dict& given,
                               nb::handle listener) {
    const VerifyOptions options = verify_options_of(given);
    return integers(released(listener, Where::aside, [&](const Observer& observer) {
      return read_forest(graph, path, options, observer);
    }));
  });
  module.def("compare", [](const Graph& graph, const nb::dict& given, nb::handle listener) {
    const CompareOptions options = compare_options_of(given);
    const CompareResult result = released(listener, Where::aside, [&](const Observer& observer) {
      return compare(graph, options, observer);
    });
    return nb::make_tuple(result.records, result.verdict, result.skipped);
  });
}

}  // namespace

void bind_forests(nb::module_& module) {
  nb::class_<Forest> type(module, "Forest");
  add_storing<Forest>(type, to_bytes, forest_from_bytes);
  type.def("graph", &Forest::graph)
      .def("edges", [](const Forest& forest) { return integers(forest.edges()); })
      .def("component_labels",
           [](const Forest& forest) { return integers(forest.component_labels()); })
      .def("fill_rows", fill_rows)
      .def("json", &Forest::json);
  nb::class_<Snapshot>(module, "Snapshot")
      .def(nb::init<const Forest&>())
      .def(nb::init<const Graph&>())
      .def("__init__", [](Snapshot* self, const EdgeIds& edges) {
        new (self) Snapshot(std::vector(edges.data(), edges.data() + edges.size()));
      });
  module.def("solve", solve_for_python);
  bind_checks(module);
}

}  // namespace spanwise::python
