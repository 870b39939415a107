#include "options.hpp"

#include <algorithm>

#include "spanwise/options.hpp"

namespace spanwise::python {
namespace {

// None leaves an option at its default.
class Keywords {
 public:
  explicit Keywords(const nb::dict& given) : given_(given) {}

  template <class T>
  Keywords& operator()(const char* name, T& option) {
    known_.emplace_back(name);
    if (!given_.contains(name)) return *this;
    const nb::object value = given_[name];
    if (!value.is_none() && !nb::try_cast(value, option))
      throw SettingError(std::string(name) + " cannot be " + nb::repr(value).c_str());
    return *this;
  }

  void refuse_the_rest() const {
    for (const auto [key, value] : given_) {
      const auto name = nb::cast<std::string>(key);
      if (!is_known(name)) throw SettingError("there is no option '" + name + "'");
    }
  }

  // For the options that the library has a table of. They go as text, and a list as several.
  template <class Options>
  void set_the_rest_in(Options& options) const {
    for (const auto [key, value] : given_) {
      const auto name = nb::cast<std::string>(key);
      if (is_known(name) || value.is_none()) continue;
      std::vector<std::string> texts;
      if (nb::isinstance<nb::list>(value)) {
        for (const nb::handle item : value) texts.push_back(nb::cast<std::string>(nb::str(item)));
      } else if (std::string text = nb::cast<std::string>(nb::str(value)); !text.empty()) {
        texts.push_back(std::move(text));
      }
      set_option(options, name, texts);
    }
  }

 private:
  bool is_known(const std::string& name) const {
    return std::find(known_.begin(), known_.end(), name) != known_.end();
  }

  const nb::dict& given_;
  std::vector<std::string> known_;
};

}  // namespace

ReadOptions read_options_of(const nb::dict& given) {
  ReadOptions options;
  Keywords take(given);
  take("threads", options.threads).set_the_rest_in(options);
  return options;
}

SolveOptions solve_options_of(const nb::dict& given) {
  SolveOptions options;
  Keywords take(given);
  take("algorithm", options.algorithm)("dirty", options.dirty)("k", options.k)(
      "maximum", options.maximum)("trust_rejections", options.trust_rejections)(
      "threads", options.threads)("clean", options.clean)("clean_timeout", options.clean_timeout)(
      "clean_cost", options.clean_cost)("transcript", options.transcript)(
      "snapshot", options.snapshot)("journal", options.journal)("clean_jobs", options.clean_jobs)(
      "trees", options.trees)("max_weight", options.max_weight);
  take.refuse_the_rest();
  return options;
}

SiteOptions site_options_of(const nb::dict& given) {
  SiteOptions options;
  Keywords take(given);
  take("site_list", options.site_list)("threads", options.threads).set_the_rest_in(options);
  return options;
}

VerifyOptions verify_options_of(const nb::dict& given) {
  VerifyOptions options;
  Keywords take(given);
  take("maximum", options.maximum)("spanning", options.spanning)("transcript", options.transcript)(
      "threads", options.threads)("trees", options.trees)("max_weight", options.max_weight);
  take.refuse_the_rest();
  return options;
}

CompareOptions compare_options_of(const nb::dict& given) {
  CompareOptions options;
  Keywords take(given);
  take("dirty", options.dirty)("snapshots", options.snapshots)("algorithms", options.algorithms)(
      "k", options.k)("trust_rejections", options.trust_rejections)("sweeps", options.sweeps)(
      "seed", options.seed)("repeats", options.repeats)("clean_cost", options.clean_cost)(
      "seconds_per_call", options.seconds_per_call)("clean", options.clean)(
      "clean_timeout", options.clean_timeout)("maximum", options.maximum)(
      "threads", options.threads)("clean_jobs", options.clean_jobs);
  take.refuse_the_rest();
  return options;
}

}  // namespace spanwise::python
