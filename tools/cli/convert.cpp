#include "cli/console.hpp"
#include "cli/shared_options.hpp"

namespace spanwise::cli {
namespace {

int run_convert(const Arguments& arguments) {
  if (arguments.has("output") == (arguments.operands.size() == 2)) {
    throw SettingError("name the file to write once, as in: spanwise convert GRAPH -o FILE");
  }
  const std::string path =
      arguments.has("output") ? arguments.text("output") : arguments.operands[1];
  ReadSettings reading = read_settings(arguments);
  reading.needs.coordinates = keeps_coordinates(path);
  Arguments sources = arguments;
  sources.operands.resize(1);
  Outputs outputs = outputs_of(sources);
  OutputFile& file = *outputs.open(path);
  const LoadedGraph graph = load(arguments.operands[0], reading);
  write_graph(graph.data, graph.file_name(), file, outputs, console());
  return 0;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "GRAPH [FILE]",
          "write a graph in another format",
          "Writes GRAPH as spanwise understands it: undirected, without self-loops, and with the "
          "chosen weights. Edges keep their ids.",
          with_reading({output_option("the file to write, in the format of the suffix"),
                        overwrite_option()}),
          {input_format_help(), output_format_help()},
          {"spanwise convert andorra.osm.pbf -o andorra.graphml",
           "spanwise convert Geant2001.gml --weight distance -o geant.csv"},
          run_convert};
}

}  // namespace spanwise::cli
