// The problems that spanwise designs an answer to. Each is a command, a `command` of a plan and a
// function of the library, and all of those read its row here.
#pragma once

#include <span>
#include <string_view>

#include "design/model/site_network.hpp"
#include "design/search/budget.hpp"
#include "spanwise/verify.hpp"

namespace spanwise {

struct SiteProblem;
struct SiteResult;

struct ProblemKind {
  /// How the edges of an answer are to be read, which decides how they are shown and written.
  enum class Shape {
    set,  ///< Each is there once, and their order means nothing.
    walk  ///< They are in the order travelled, and may repeat.
  };

  std::string_view name;
  std::string_view summary;
  std::string_view description;
  std::span<const std::string_view> examples;

  std::string_view result;    ///< What the record calls an answer.
  std::string_view activity;  ///< What the progress line says.
  std::string_view piece;     ///< What it calls one connected part of an answer.
  std::string_view legend;    ///< What a map calls its edges.
  Shape shape;

  /// Whether, with no sites named, it is for all vertices, or all points of a set.
  bool defaults_to_all_vertices;
  /// Whether a site with a prize may be left out.
  bool heeds_prizes;
  /// Its peak memory on road graphs, as a multiple of what `solve` takes.
  double memory_factor;

  /// It may give the problem another graph, which the answer's edges then belong to.
  SiteNetwork (*solve)(SiteProblem&, const SearchBudget&, const Observer&);
  /// Adds the keys of its own to the record. Null if it has none.
  void (*describe)(SiteResult&);
  /// Checks an answer by code that the solver does not share. Null if there is none.
  Verification (*verify)(const SiteProblem&, std::span<const EdgeId>, const Observer&);
};

extern const ProblemKind kConnectProblem;
extern const ProblemKind kTourProblem;

/// In the order of the help. Pickles store a problem's place here, so a new one goes at the end.
std::span<const ProblemKind* const> problem_kinds();
/// Null if there is none of that name.
const ProblemKind* find_problem(std::string_view name);

}  // namespace spanwise
