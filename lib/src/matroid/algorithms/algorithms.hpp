// One function, and one file, for each algorithm. algorithms.cpp holds the table and the bounds.
#pragma once

#include "matroid/algorithm.hpp"

namespace spanwise {

Flags run_error_dependent(const Instance& instance, WorkingSet& set);
Flags run_robust(const Instance& instance, WorkingSet& set);
Flags run_adaptive(const Instance& instance, WorkingSet& set);
Flags run_rank(const Instance& instance, WorkingSet& set);

Flags run_basis_simple(const Instance& instance, WorkingSet& set);
Flags run_basis_search(const Instance& instance, WorkingSet& set);
Flags run_basis_robust(const Instance& instance, WorkingSet& set);
Flags run_basis_pairs(const Instance& instance, WorkingSet& set);
Flags run_basis_rank(const Instance& instance, WorkingSet& set);
Flags run_basis_costed(const Instance& instance, WorkingSet& set);

}  // namespace spanwise
