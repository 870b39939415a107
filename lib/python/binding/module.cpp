#include "module.hpp"

#include "spanwise/about.hpp"

NB_MODULE(_core, module) {
  using namespace spanwise::python;
  // Objects that are still alive when Python ends are no leak.
  nb::set_leak_warnings(false);
  translate_errors();
  module.attr("version") = text_of(spanwise::version());
  module.def("has_gdal", spanwise::has_gdal);
  bind_graphs(module);
  bind_forests(module);
  bind_sites(module);
}
