#include "calling.hpp"

#include <chrono>
#include <future>
#include <vector>

namespace spanwise::python {
namespace {

void watch(const std::function<void()>& work, std::stop_source& stop) {
  std::future<void> done = std::async(std::launch::async, work);
  while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    try {
      const nb::gil_scoped_acquire gil;
      heed_signals();
    } catch (...) {
      stop.request_stop();
      done.wait();
      throw;
    }
  }
  done.get();
}

template <class... Details>
void raise_as(const char* kind, const Error& error, const Details&... details) {
  const nb::object made = nb::module_::import_("spanwise._errors")
                              .attr("translated")(kind, text_of(error.what()), details...);
  PyErr_SetObject(made.type().ptr(), made.ptr());
}

}  // namespace

void heed_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

nb::str text_of(std::string_view bytes) {
  return nb::steal<nb::str>(
      PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()), "replace"));
}

void run_released(nb::handle listener, Where where,
                  const std::function<void(const Observer&)>& work) {
  const nb::object progress = listener.attr("progress");
  std::vector<std::string> notes;
  std::stop_source stop;
  Observer observer{[&](std::string_view note) { notes.emplace_back(note); }, {}, stop.get_token()};
  if (!progress.is_none() || where == Where::here) {
    observer.on_progress = [&](std::string_view phase, double share) {
      const nb::gil_scoped_acquire gil;
      heed_signals();
      if (!progress.is_none()) progress(text_of(phase), share);
    };
  }
  std::exception_ptr failure;
  try {
    const nb::gil_scoped_release no_gil;
    where == Where::here ? work(observer) : watch([&] { work(observer); }, stop);
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  for (const std::string& note : notes) listener.attr("notes").attr("append")(text_of(note));
  if (failure) std::rethrow_exception(failure);
}

void translate_errors() {
  nb::register_exception_translator([](const std::exception_ptr& thrown, void* /*payload*/) {
    try {
      std::rethrow_exception(thrown);
    } catch (const InputError& error) {
      raise_as("input", error, text_of(error.file()), error.line());
    } catch (const SettingError& error) {
      raise_as("setting", error);
    } catch (const OracleError& error) {
      raise_as("oracle", error);
    } catch (const Error& error) {
      raise_as("other", error);
    }
  });
}

}  // namespace spanwise::python
