// What keeps a small or damaged file from taking all time or memory. docs/formats.md states them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace spanwise {

/// Of a line, and in a compressed file of a JSON object or of the XML between two tags. A WKT line
/// of a million points in full precision has about 40 MB.
constexpr std::size_t kLongestPiece = std::size_t{256} << 20;

/// Of blank lines in a row. In METIS, each is an isolated vertex.
constexpr std::size_t kLongestBlankRun = std::size_t{16} << 20;

/// Compressed data may always grow to this size, since a matrix of zeros shrinks to almost nothing.
constexpr std::uint64_t kFreeExpansion = std::uint64_t{1} << 30;
/// Past that, it may grow by this factor, which is a fifth of what gzip makes of one repeated byte.
constexpr std::uint64_t kLargestExpansion = 200;

/// Throws InputError if `stored` bytes of `file` have given too many `unpacked` ones.
void check_expansion(const std::string& file, std::uint64_t stored, std::uint64_t unpacked);

/// The cause for an error about `what`, which is longer than kLongestPiece.
std::string too_long_to_unpack(const std::string& what);

}  // namespace spanwise
