#include "options.hpp"

#include <algorithm>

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
      if (std::count(known_.begin(), known_.end(), name) == 0)
        throw SettingError("there is no option '" + name + "'");
    }
  }

 private:
  const nb::dict& given_;
  std::vector<std::string> known_;
};

}  // namespace

ReadOptions read_options_of(const nb::dict& given) {
  ReadOptions options;
  Keywords take(given);
  take("format", options.format)("weight", options.weight)(
      "missing_weight", options.missing_weight)("network", options.network)(
      "coordinates", options.coordinates)("source", options.source)("target", options.target)(
      "header", options.header)("separator", options.separator)("decimal", options.decimal)(
      "encoding", options.encoding)("threads", options.threads)("layer", options.layer)(
      "join", options.join)("snap", options.snap)("crs", options.crs)(
      "reproject", options.reproject)("factor", options.factor)("existing", options.existing);
  take.refuse_the_rest();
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
  take("sites", options.sites)("site_list", options.site_list)("roots", options.roots)(
      "start", options.start)("prize", options.prize)("attach", options.attach)(
      "max_drop", options.max_drop)("effort", options.effort)("time_limit", options.time_limit)(
      "seed", options.seed)("threads", options.threads);
  take.refuse_the_rest();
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
