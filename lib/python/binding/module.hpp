// The parts of the module `spanwise._core`, which _core.pyi describes.
#pragma once

#include <future>

#include "calling.hpp"
#include "spanwise/graph.hpp"

namespace spanwise::python {

void bind_graphs(nb::module_& module);
void bind_forests(nb::module_& module);
void bind_sites(nb::module_& module);

/// For work that is linear in the graph.
inline Where where_for(std::size_t edges) { return edges < 200'000 ? Where::here : Where::aside; }
inline std::launch launch_for(std::size_t edges) {
  return where_for(edges) == Where::here ? std::launch::deferred : std::launch::async;
}

/// Gives the class `write`, and lets it be pickled.
template <class T>
void add_storing(nb::class_<T>& type, std::string (*save)(const T&), T (*load)(std::string_view)) {
  type.def("write", [](const T& self, const nb::bytes& path, bool overwrite, unsigned threads,
                       nb::handle listener) {
    const std::string name(path.c_str(), path.size());
    run_released(listener, Where::aside, [&](const Observer& observer) {
      self.write(name, {overwrite, threads}, observer);
    });
  });
  type.def("__getstate__", [save](const T& self) {
    const std::string bytes = save(self);
    return nb::bytes(bytes.data(), bytes.size());
  });
  type.def("__setstate__", [load](T& self, const nb::bytes& bytes) {
    new (&self) T(load({bytes.c_str(), bytes.size()}));
  });
}

}  // namespace spanwise::python
