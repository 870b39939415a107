// A sheet or a table without geometry is read as text, in which numbers look like any other cell.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/gdal/gdal.hpp"
#include "io/read.hpp"

namespace spanwise {

/// Sees to it that --decimal applies to a table's texts, and leaves its numbers as they are.
class TableNumbers {
 public:
  /// `workbook` is GDAL's path of the file if it is one, and else empty.
  TableNumbers(const Gdal& gdal, std::string workbook, std::string decimal);

  /// The cell as the table's reader is to see it. That holds until the next call.
  std::string_view written(std::string_view cell, std::size_t column, ValueType type);
  /// Of a text such as "1.200", if neither its column nor --decimal says what the point is.
  void warn_of_doubts(const InputFile& input) const;

 private:
  bool is_number_in_workbook(std::string_view cell);

  const Gdal& gdal_;
  std::string workbook_;
  std::string decimal_;
  std::optional<std::set<std::string, std::less<>>> fractions_;  ///< The workbook's, once needed.
  std::vector<TextColumn> texts_;  ///< For each column, those that have a point or a comma.
  std::string storage_;
};

}  // namespace spanwise
