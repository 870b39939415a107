// The files that `compare` and `report` write.
#pragma once

#include "cli/shared_options.hpp"
#include "report/page.hpp"

namespace spanwise::cli {

class ReportFiles {
 public:
  /// It opens -o at once, so that a bad name is found before the work.
  ReportFiles(const Arguments& arguments, std::vector<std::string> inputs);

  static Option output();
  static Option charts();

  bool has_pictures() const { return suffix_ == ".html" || !charts_.empty(); }
  void write(std::span<const Record> records, const std::function<Page()>& make_page);

 private:
  std::string suffix_;
  std::string charts_;
  Outputs outputs_;
  OutputFile* file_;
};

}  // namespace spanwise::cli
