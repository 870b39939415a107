#include <filesystem>

#include <filesystem>

#include "batch/store.hpp"
#include "cli/console.hpp"
#include "cli/report_files.hpp"
#include "cli/shared_options.hpp"
#include "report/batch_report.hpp"

namespace spanwise::cli {
namespace {

int run_report(const Arguments& arguments) {
  const std::string& folder = arguments.operands[0];
  // The records are inputs too, and an output can replace only the one of its own name.
  std::vector<std::string> inputs;
  if (arguments.has("output")) {
    const std::string id = std::filesystem::weakly_canonical(arguments.text("output")).stem();
    inputs.push_back(Store(folder).path_of(id));
  }
  ReportFiles files(arguments, inputs);
  const BatchResults results = collect_results(Store(folder), arguments.has("all"));
  const std::vector<Record> summaries =
      arguments.has("summary") ? summarise(results) : std::vector<Record>();
  const std::vector<Record>& records = arguments.has("summary") ? summaries : results.stored;
  files.write(records,
              [&] { return batch_page(results, std::filesystem::canonical(folder).filename()); });
  print(arguments.has("json") ? records_as_json(records) : batch_text(results));
  return 0;
}

}  // namespace

Command report_command() {
  return {"report",
          "DIR",
          "merge the results of a batch",
          "Shows the medians and spreads of the runs stored in DIR, and which failed or are "
          "missing. It works while the batch is running.",
          {ReportFiles::output(),
           ReportFiles::charts(),
           {"summary", "", "give medians and ranges as the records, in place of single runs"},
           {"all", "", "include runs on inputs that have since changed"},
           overwrite_option(),
           json_option()},
          {},
          {"spanwise report results -o report.html", "spanwise report results -o runs.csv"},
          run_report};
}

}  // namespace spanwise::cli
