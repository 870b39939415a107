#include <nanobind/stl/string_view.h>

#include "arrays.hpp"
#include "module.hpp"
#include "options.hpp"
#include "spanwise/bytes.hpp"
#include "spanwise/options.hpp"

namespace spanwise::python {

void bind_sites(nb::module_& module) {
  nb::class_<Site>(module, "Site")
      .def(
          "__init__",
          [](Site* self, std::string name, std::optional<double> prize,
             std::optional<VertexId> vertex, double x, double y) {
            new (self) Site{vertex, {x, y}, std::move(name), prize};
          },
          nb::arg("name"), nb::arg("prize").none(), nb::arg("vertex") = nb::none(),
          nb::arg("x") = 0.0, nb::arg("y") = 0.0)
      .def_ro("name", &Site::name)
      .def_prop_ro("place",
                   [](const Site& site) {
                     return nb::make_tuple(site.location.longitude, site.location.latitude);
                   })
      .def_ro("vertex", &Site::vertex);
  nb::class_<Design> type(module, "Design");
  add_storing<Design>(type, to_bytes, design_from_bytes);
  type.def("graph", &Design::graph)
      .def("edges", [](const Design& design) { return integers(design.edges()); })
      .def("route", [](const Design& design) { return integers(design.route()); })
      .def("reached", [](const Design& design) { return integers(design.reached()); })
      .def("sites", &Design::sites)
      .def("site_columns",
           [](const Design& design) {
             nb::list all;
             for (const NamedTexts& column : design.site_columns()) {
               nb::list values;
               for (const std::string& value : column.values) values.append(text_of(value));
               all.append(nb::make_tuple(text_of(column.name), values, column.type));
             }
             return all;
           })
      .def("site_lines", [](const Design& design) { return integers(design.site_lines()); })
      .def("write_sites",
           [](const Design& design, const nb::bytes& path, bool overwrite, nb::handle listener) {
             const std::string name(path.c_str(), path.size());
             run_released(listener, Where::aside, [&](const Observer& observer) {
               design.write_sites(name, {overwrite}, observer);
             });
           })
      .def("json", &Design::json)
      .def("summary", &Design::summary);
  for (const auto& [name, function] : {std::pair("connect", &connect), {"tour", &tour}}) {
    module.def(name,
               [search = function](const Graph& graph, const nb::dict& given, nb::handle listener) {
                 const SiteOptions options = site_options_of(given);
                 return released(listener, Where::aside, [&](const Observer& observer) {
                   return search(graph, options, observer);
                 });
               });
  }
  module.def("list_site_options", &list_site_options);
  module.def("verify_connection", [](const Graph& graph, const EdgeIds& edges,
                                     const nb::dict& given, nb::handle listener) {
    const SiteOptions options = site_options_of(given);
    return released(listener, Where::aside, [&](const Observer& observer) {
      return verify_connection(graph, {edges.data(), edges.size()}, options, observer);
    });
  });
}

}  // namespace spanwise::python
