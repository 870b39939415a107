#include "problems/problems.hpp"

namespace spanwise {

std::span<const ProblemKind* const> problem_kinds() {
  static constexpr const ProblemKind* kKinds[] = {&kConnectProblem, &kTourProblem};
  return kKinds;
}

const ProblemKind* find_problem(std::string_view name) {
  for (const ProblemKind* kind : problem_kinds()) {
    if (kind->name == name) return kind;
  }
  return nullptr;
}

}  // namespace spanwise
