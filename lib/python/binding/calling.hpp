// One call from Python into the library: without the GIL, and open to Ctrl-C.
#pragma once

#include <nanobind/nanobind.h>

#include <functional>
#include <optional>

#include "spanwise/error.hpp"

namespace spanwise::python {

namespace nb = nanobind;

/// Python runs signal handlers only on its main thread, between its own steps. So long work goes to
/// another thread while the caller's watches for signals. Short work stays, and so does work that
/// keeps calling an oracle in Python, which may be bound to the caller's thread.
enum class Where { here, aside };

/// `listener` has a list `notes`, and `progress`, which is a function or None.
void run_released(nb::handle listener, Where where,
                  const std::function<void(const Observer&)>& work);

template <class Work>
auto released(nb::handle listener, Where where, const Work& work) {
  std::optional<decltype(work(Observer()))> result;
  run_released(listener, where, [&](const Observer& observer) { result.emplace(work(observer)); });
  return std::move(*result);
}

/// Throws what a signal handler raises. It needs the GIL.
void heed_signals();

/// A file may hold bytes that are no UTF-8.
nb::str text_of(std::string_view bytes);

void translate_errors();

}  // namespace spanwise::python
