// How much rounding the record of a search allows for.
#pragma once

namespace spanwise {

/// A lower bound is a sum of up to millions of rounded terms, each off by at most 1.1e-16 of
/// itself. It is lowered by this share before it is reported, so that it stays a bound.
constexpr double kBoundMargin = 1e-10;

/// An answer is proven best if the bound is within this share of it. It is wider than the margin,
/// so that an exact bound still proves it.
constexpr double kProofTolerance = 1e-9;

}  // namespace spanwise
