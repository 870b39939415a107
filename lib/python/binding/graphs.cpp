#include <nanobind/stl/tuple.h>

#include <charconv>

#include "arrays.hpp"
#include "module.hpp"
#include "options.hpp"
#include "spanwise/bytes.hpp"
#include "spanwise/describe.hpp"
#include "spanwise/generate.hpp"

namespace spanwise::python {
namespace {

using Texts = std::vector<std::string>;

nb::list list_of(const Texts& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(text_of(text));
  return list;
}

// As integers, if that loses nothing.
nb::object names_of(const Graph& graph) {
  std::vector<std::int64_t> numbers(graph.vertex_count());
  for (VertexId vertex = 0; vertex < numbers.size(); ++vertex) {
    const std::string name = graph.name(vertex);
    std::from_chars(name.data(), name.data() + name.size(), numbers[vertex]);
    if (std::to_string(numbers[vertex]) != name) return list_of(graph.names());
  }
  return integers(numbers);
}

nb::object weights_of(const Graph& graph) {
  if (graph.has_integer_weights()) return integers(graph.integer_weights());
  return new_array<double>(graph.edges().size(), [&](double* out) {
    for (EdgeId edge = 0, count = static_cast<EdgeId>(graph.edges().size()); edge < count; ++edge)
      out[edge] = graph.weight(edge);
  });
}

// The points of all their courses, and how many each has.
nb::tuple courses_of(const Graph& graph, const EdgeIds& edges) {
  std::vector<Location> points;
  std::vector<std::size_t> sizes;
  for (const EdgeId edge : std::span(edges.data(), edges.size())) {
    const std::vector<Location> course = graph.course(edge);
    points.insert(points.end(), course.begin(), course.end());
    sizes.push_back(course.size());
  }
  return nb::make_tuple(pairs(points), integers(sizes));
}

Graph describe(const Graph& graph, Texts names, const std::optional<Places>& coordinates,
               std::string crs, const std::vector<Places>& courses,
               const std::vector<std::tuple<std::string, Texts, std::string>>& attributes,
               std::string weight_source, bool is_plane, bool weighs_by_length,
               const nb::bytes& file) {
  Description description{std::move(names), {}, std::move(crs), {}, {}, std::move(weight_source)};
  description.is_plane = is_plane;
  description.weighs_by_length = weighs_by_length;
  description.file.assign(file.c_str(), file.size());
  if (coordinates) description.coordinates = locations_of(*coordinates);
  for (const Places& course : courses) description.courses.push_back(locations_of(course));
  for (const auto& [name, values, type] : attributes)
    description.edge_attributes.push_back({name, values, type});
  const nb::gil_scoped_release no_gil;
  return described(graph, description);
}

void bind_graph_class(nb::module_& module) {
  nb::class_<Graph> type(module, "Graph");
  add_storing<Graph>(type, to_bytes, graph_from_bytes);
  type.def("vertex_count", &Graph::vertex_count)
      .def("edge_count", [](const Graph& graph) { return graph.edges().size(); })
      .def("ends",
           [](const Graph& graph) {
             return new_array<std::int64_t>(2 * graph.edges().size(), [&](std::int64_t* out) {
               for (const Edge edge : graph.edges()) *out++ = edge.source, *out++ = edge.target;
             });
           })
      .def("weights", weights_of)
      .def("names", names_of)
      .def("coordinates", [](const Graph& graph) { return pairs(graph.coordinates()); })
      .def("crs", &Graph::crs)
      .def("courses", courses_of)
      .def("is_point_set", is_point_set)
      .def("lies_in_degrees", lies_in_degrees)
      .def("input_files", [](const Graph& graph) { return list_of(input_files_of(graph)); })
      .def("edge_attributes",
           [](const Graph& graph) {
             nb::list all;
             for (const auto& [name, values, its_type] : edge_attributes_of(graph))
               all.append(nb::make_tuple(text_of(name), list_of(values), its_type));
             return all;
           })
      .def("vertex_attributes",
           [](const Graph& graph) {
             nb::dict all;
             for (const std::string& name : graph.vertex_attribute_names())
               all[text_of(name)] = list_of(graph.vertex_attribute(name));
             return all;
           })
      .def("described", describe, nb::arg("names") = Texts(), nb::arg("coordinates") = nb::none(),
           nb::arg("crs") = "", nb::arg("courses") = nb::list(), nb::arg("attributes") = nb::list(),
           nb::arg("weight_source") = "", nb::arg("is_plane") = false,
           nb::arg("weighs_by_length") = false, nb::arg("file") = nb::bytes(""));
}

}  // namespace

void bind_graphs(nb::module_& module) {
  bind_graph_class(module);
  module.def("read", [](const nb::bytes& path, const nb::dict& given, nb::handle listener) {
    const std::string name(path.c_str(), path.size());
    const ReadOptions options = read_options_of(given);
    return released(listener, Where::aside,
                    [&](const Observer& observer) { return read_graph(name, options, observer); });
  });
  module.def("read_table", [](const nb::bytes& bytes, const std::string& name,
                              const nb::dict& given, nb::handle listener) {
    const std::string_view text(bytes.c_str(), bytes.size());
    const ReadOptions options = read_options_of(given);
    const GraphOfTable table = released(
        listener, where_for(text.size()),
        [&](const Observer& observer) { return read_table(text, name, options, observer); });
    return nb::make_tuple(table.graph, integers(table.rows), table.row_count);
  });
  for (const auto& [name, make] :
       {std::pair("from_columns", &Graph::from_columns), {"from_csr", &Graph::from_csr}}) {
    module.def(
        name,
        [build = make](const AnyColumn& first, const AnyColumn& second,
                       const std::optional<AnyColumn>& weights,
                       std::optional<VertexId> vertex_count, unsigned threads) {
          const Column columns[] = {column_of(first), column_of(second),
                                    weights ? column_of(*weights) : Column()};
          const nb::gil_scoped_release no_gil;
          const auto work = [&] {
            return build(columns[0], columns[1], columns[2], {vertex_count, threads});
          };
          // Aside, OpenMP's threads end with their work. Here they would spin beside the solver's.
          return std::async(launch_for(second.size()), work).get();
        },
        nb::arg(), nb::arg(), nb::arg().none(), nb::arg().none(), nb::arg());
  }
  module.def("from_points", [](const Places& points, bool in_degrees, unsigned threads) {
    const nb::gil_scoped_release no_gil;
    return Graph::from_points(locations_of(points), in_degrees, threads);
  });
  module.def(
      "generate",
      [](const std::string& kind, VertexId vertices, std::optional<EdgeId> edges,
         std::uint64_t seed) {
        const nb::gil_scoped_release no_gil;
        return generate_graph(kind, {vertices, edges, seed});
      },
      nb::arg(), nb::arg(), nb::arg().none(), nb::arg());
}

}  // namespace spanwise::python
