#include "io/gdal/table_numbers.hpp"

#include <algorithm>
#include <memory>

#include "io/draft/local_numbers.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::string member_of_workbook(const Gdal& gdal, const std::string& path) {
  std::string text;
  void* file = gdal.VSIFOpenL(path.c_str(), "rb");
  if (file == nullptr) return text;
  std::string block(std::size_t{1} << 16, ' ');
  while (const std::size_t size = gdal.VSIFReadL(block.data(), 1, block.size(), file))
    text.append(block, 0, size);
  gdal.VSIFCloseL(file);
  return text;
}

// GDAL gives a type to a column, and none to a cell, so this looks at the XML of the sheets.
std::set<std::string, std::less<>> fractions_in_workbook(const Gdal& gdal,
                                                         const std::string& path) {
  std::set<std::string, std::less<>> fractions;
  const std::string archive = "/vsizip/" + path;
  const std::unique_ptr<char*, void (*)(char**)> members(gdal.VSIReadDirRecursive(archive.c_str()),
                                                         gdal.CSLDestroy);
  for (char** member = members.get(); member != nullptr && *member != nullptr; ++member) {
    const std::string name = *member;
    const bool is_ods = name == "content.xml";
    if (!is_ods && !(name.starts_with("xl/worksheets/") && name.ends_with(".xml"))) continue;
    const std::string xml = member_of_workbook(gdal, fmt::format("{}/{}", archive, name));
    // The second is the end of <v>, which may have a namespace.
    const std::string_view mark = is_ods ? "office:value=\"" : "v>";
    for (std::size_t at = xml.find(mark); at != std::string::npos; at = xml.find(mark, at)) {
      at += mark.size();
      const std::string_view value =
          std::string_view(xml).substr(at, xml.find_first_of("<\"", at) - at);
      if (value.find('.') != std::string_view::npos) fractions.emplace(value);
    }
  }
  GdalCalls::take_failure();
  return fractions;
}

}  // namespace

TableNumbers::TableNumbers(const Gdal& gdal, std::string workbook, std::string decimal)
    : gdal_(gdal), workbook_(std::move(workbook)), decimal_(std::move(decimal)) {}

bool TableNumbers::is_number_in_workbook(std::string_view cell) {
  if (workbook_.empty() || !parse<double>(cell)) return false;
  if (!fractions_) fractions_ = fractions_in_workbook(gdal_, workbook_);
  return fractions_->contains(cell);
}

std::string_view TableNumbers::written(std::string_view cell, std::size_t column, ValueType type) {
  if (decimal_ == "point" || cell.find_first_of(".,") == std::string_view::npos) return cell;
  if (decimal_ == "comma") {
    if (type != ValueType::real && !is_number_in_workbook(cell)) return cell;
    storage_ = cell;
    std::ranges::replace(storage_, '.', ',');
    return storage_;
  }
  if (type == ValueType::real || (has_doubtful_point(cell) && is_number_in_workbook(cell)))
    return cell;
  texts_.resize(std::max(texts_.size(), column + 1));
  texts_[column].push_back(cell);
  return cell;
}

void TableNumbers::warn_of_doubts(const InputFile& input) const {
  for (std::size_t column = 0; column < texts_.size(); ++column) {
    const auto row = guess_decimal_mark(texts_[column], true).doubtful_row;
    if (!row || !has_doubtful_point(texts_[column][*row])) continue;
    return input.warn(
        0, fmt::format("column {} holds the text {}, whose point counts as the decimal mark; "
                       "--decimal comma or --decimal point says which it is",
                       column + 1, in_quotes(texts_[column][*row])));
  }
}

}  // namespace spanwise
