#include "cli/report_files.hpp"

#include <filesystem>

namespace spanwise::cli {

ReportFiles::ReportFiles(const Arguments& arguments, std::vector<std::string> inputs)
    : suffix_(arguments.has("output") ? report_suffix_of(arguments.text("output")) : ""),
      charts_(arguments.text("charts")),
      outputs_(outputs_of(arguments, std::move(inputs))),
      file_(outputs_.open(arguments.text("output"))) {
  if (charts_.empty()) return;
  std::error_code failure;
  std::filesystem::create_directories(charts_, failure);
  if (failure)
    throw Error(fmt::format("cannot make the folder {}: {}", charts_, failure.message()));
  for (const auto& entry : std::filesystem::directory_iterator(charts_)) {
    if (entry.path().extension() == ".svg" && !arguments.has("overwrite"))
      throw Error(charts_ + " already holds charts; choose another folder, or add --overwrite");
  }
}

Option ReportFiles::output() {
  return output_option("write a report (.html), its table (.tex), or the records (.csv, .json)");
}

Option ReportFiles::charts() {
  return {"charts", "DIR", "write each chart of the report as an SVG file"};
}

void ReportFiles::write(std::span<const Record> records, const std::function<Page()>& make_page) {
  if (suffix_ == ".csv") file_->write(records_as_csv(records));
  if (suffix_ == ".json") file_->write(records_as_json(records));
  if (has_pictures() || suffix_ == ".tex") {
    const Page page = make_page();
    if (suffix_ == ".html") file_->write(page.html());
    if (suffix_ == ".tex") file_->write(page.latex());
    for (const auto& [name, svg] : page.charts()) {
      if (!charts_.empty()) outputs_.open(charts_ + "/" + name)->write(svg);
    }
  }
  outputs_.commit();
}

}  // namespace spanwise::cli
