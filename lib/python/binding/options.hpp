// Keyword arguments as the library's structs of options.
#pragma once

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "calling.hpp"
#include "spanwise/compare.hpp"
#include "spanwise/forest.hpp"
#include "spanwise/sites.hpp"

namespace spanwise::python {

ReadOptions read_options_of(const nb::dict& given);
SolveOptions solve_options_of(const nb::dict& given);
SiteOptions site_options_of(const nb::dict& given);
VerifyOptions verify_options_of(const nb::dict& given);
CompareOptions compare_options_of(const nb::dict& given);

}  // namespace spanwise::python
