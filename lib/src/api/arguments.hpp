// Turns what callers of the public functions pass into the library's own types.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "graph/graph_data.hpp"
#include "matroid/two_oracle_run.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {

template <class Number>
Weights weights_of(std::span<const Number> values) {
  if (values.size() > kGraphLimit)
    throw SettingError("there are more weights than the limit of 2^32 - 2");
  Weights weights{Array<WeightKey>(values.size()), std::is_floating_point_v<Number>};
  parallel_for(values.size(), [&](std::size_t at) {
    if constexpr (std::is_floating_point_v<Number>) {
      if (!std::isfinite(values[at]))
        throw SettingError(fmt::format("weight {} is {}, not a finite number", at, values[at]));
      weights.keys[at] = key_of_real(values[at]);
    } else {
      weights.keys[at] = values[at];
    }
  });
  return weights;
}

/// Does nothing if the path is empty.
class TranscriptFile {
 public:
  explicit TranscriptFile(const std::string& path) {
    if (!path.empty()) file_.emplace(path, IfExists::refuse);
  }
  TextSink sink() {
    if (!file_) return {};
    return [&file = *file_](std::string_view text) { file.write(text); };
  }
  void commit() {
    if (file_) file_->commit();
  }

 private:
  std::optional<OutputFile> file_;
};

}  // namespace spanwise
