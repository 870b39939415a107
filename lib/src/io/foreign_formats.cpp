// Formats that people bring and that we do not read, each with a way to convert it.
#include "io/readers.hpp"
#include "io/source/json_records.hpp"
#include "io/source/lines.hpp"
#include "io/source/xml.hpp"
#include "support/system/output_file.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

struct ForeignFormat {
  enum class Sign { bytes, first_line, xml_root, suffix };

  Sign sign;
  std::string_view mark;
  std::string_view name;
  std::string_view way_out;
};

using Sign = ForeignFormat::Sign;

constexpr std::string_view kThroughGephi = "open it in Gephi and export it as GraphML";
constexpr std::string_view kFromPajek =
    "networkx.write_graphml(networkx.read_pajek(FILE), 'graph.graphml') converts it";
constexpr std::string_view kFromGraph6 =
    "read it with networkx.read_graph6 or read_sparse6, and save it with write_edgelist";
constexpr std::string_view kFromDot = "Graphviz's `gv2gml FILE` converts it";
constexpr std::string_view kFromChanges = "`osmium apply-changes` applies it to an extract";
constexpr std::string_view kThroughOgr = "`ogr2ogr out.gpkg FILE` converts it";
constexpr std::string_view kFromDxf =
    "`ogr2ogr -a_srs EPSG:CODE out.gpkg FILE` converts it, with the code of its coordinate system";
constexpr std::string_view kFromFeather =
    "pandas.read_feather(FILE).to_csv('table.csv', index=False) converts it";

constexpr ForeignFormat kForeignFormats[] = {
    {Sign::bytes, "PAR1\x15", "Parquet",
     "the Python package reads it, and pandas.read_parquet(FILE).to_csv('table.csv', index=False) "
     "converts it"},
    {Sign::bytes, "ARROW1", "Feather or Arrow", kFromFeather},
    {Sign::bytes, "FEA1", "Feather", kFromFeather},
    {Sign::bytes, "\xff\xff\xff\xff", "an Arrow stream",
     "pyarrow.ipc.open_stream(FILE).read_pandas().to_csv('table.csv', index=False) converts it"},
    {Sign::bytes, "AutoCAD Binary DXF", "a DXF drawing",
     "save it as ASCII DXF, which `ogr2ogr out.gpkg FILE` converts"},
    {Sign::bytes, "\x93NUMPY", "a NumPy array",
     "numpy.savetxt('graph.txt', numpy.load(FILE)) converts it"},
    {Sign::bytes, "\x89HDF", "HDF5", "export the edges as CSV"},
    {Sign::bytes, "MATLAB 5", "a MATLAB file",
     "read it with scipy.io.loadmat, and save it with mmwrite"},
    {Sign::bytes, "\x80\x04\x95", "a Python pickle",
     "load it, and save it with networkx.write_graphml"},
    {Sign::bytes, "\x80\x05\x95", "a Python pickle",
     "load it, and save it with networkx.write_graphml"},
    {Sign::bytes, "\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password",
     "save it as .xlsx without a password, or its sheet as CSV"},
    {Sign::bytes, "%PDF-", "a PDF document", "save its table as CSV"},
    {Sign::bytes, "\xff\xe0\x04o5c2", "an OpenStreetMap change file", kFromChanges},
    {Sign::xml_root, "osmchange", "an OpenStreetMap change file", kFromChanges},
    {Sign::xml_root, "gexf", "GEXF",
     "networkx.write_graphml(networkx.read_gexf(FILE), 'graph.graphml') converts it"},
    {Sign::first_line, "!table", "MapInfo's TAB", kThroughOgr},
    {Sign::first_line, "*vertices", "Pajek", kFromPajek},
    {Sign::first_line, "*network", "Pajek", kFromPajek},
    {Sign::first_line, "*node data", "NetDraw's VNA", kThroughGephi},
    {Sign::first_line, "nodedef>", "GUESS's GDF", kThroughGephi},
    {Sign::first_line, "dl n=", "UCINET's DL", kThroughGephi},
    {Sign::first_line, "dl n =", "UCINET's DL", kThroughGephi},
    {Sign::first_line, "(tlp ", "Tulip's TLP", kThroughGephi},
    {Sign::first_line, "leda.graph", "LEDA's format",
     "networkx.write_graphml(networkx.read_leda(FILE), 'graph.graphml') converts it"},
    {Sign::first_line, ">>graph6<<", "graph6", kFromGraph6},
    {Sign::first_line, ">>sparse6<<", "sparse6", kFromGraph6},
    {Sign::suffix, ".g6", "graph6", kFromGraph6},
    {Sign::suffix, ".s6", "sparse6", kFromGraph6},
    {Sign::suffix, ".dl", "UCINET's DL", kThroughGephi},
};

// "graph {", "strict digraph roads {", or the same with the brace on the next line.
bool is_dot(std::string_view head) {
  const std::string_view first = first_content(head, "#/*");
  if (first.empty()) return false;
  const std::string_view rest =
      head.substr(static_cast<std::size_t>(first.data() - head.data()), 200);
  auto words = words_of(rest.substr(0, rest.find('{')));
  if (!words.empty() && is_any_of(words[0], {"strict"})) words.erase(words.begin());
  return rest.find('{') != std::string_view::npos && !words.empty() &&
         is_any_of(words[0], {"graph", "digraph"}) &&
         (words.size() <= 2 || words[1].starts_with('"'));
}

// Lines of a code and of its value take turns. Comments have the code 999.
bool is_dxf(std::string_view head) {
  const auto next_line = [&] {
    const std::string_view line = head.substr(0, head.find('\n'));
    head.remove_prefix(std::min(head.size(), line.size() + 1));
    return trim(line);
  };
  std::string_view code = next_line();
  for (; code == "999"; code = next_line()) next_line();
  return code == "0" && next_line() == "SECTION";
}

// Its version, as in "AC1032", and then binary data.
bool is_dwg(std::string_view head) {
  return head.starts_with("AC10") && head.substr(0, 12).find('\0') != std::string_view::npos;
}

bool is_mapinfo_mif(std::string_view head) {
  const auto words = words_of(first_content(head, ""));
  return words.size() == 2 && is_any_of(words[0], {"version"}) && parse<unsigned>(words[1]) &&
         lower(head).find("\ncolumns ") != std::string::npos;
}

}  // namespace

void refuse_foreign_formats(const InputFile& input) {
  const auto refuse = [&](std::string_view name, std::string_view way_out) {
    input.fail(0, fmt::format("this is {}, which is not read; {}", name, way_out));
  };
  const std::string_view head = input.head();
  const std::string first_line = lower(first_content(head, "%#").substr(0, 20));
  const std::string root = xml_root(head);
  for (const auto& [sign, mark, name, way_out] : kForeignFormats) {
    if ((sign == Sign::bytes && head.starts_with(mark)) ||
        (sign == Sign::first_line && first_line.starts_with(mark)) ||
        (sign == Sign::xml_root && root == mark) ||
        (sign == Sign::suffix && suffix_of(input.name()) == mark))
      refuse(name, way_out);
  }
  if (is_dxf(head)) refuse("a DXF drawing", kFromDxf);
  if (is_dwg(head))
    refuse("a DWG drawing", "save it as DXF, which `ogr2ogr out.gpkg FILE.dxf` converts");
  if (is_mapinfo_mif(head)) refuse("MapInfo's MIF", kThroughOgr);
  if (is_dot(head)) refuse("Graphviz's DOT", kFromDot);
  if (!trim(head).starts_with('{')) return;
  if (has_json_key(head, "adjacency", "[") || has_json_key(head, "elements", "{"))
    refuse("adjacency or Cytoscape JSON", "networkx.node_link_data writes JSON that is");
  if (has_json_key(head, "type", "\"Topology\""))
    refuse("TopoJSON", "`ogr2ogr out.geojson FILE` converts it");
}

void refuse_non_tables(const InputFile& input) {
  refuse_foreign_formats(input);
  const std::string_view head = trim(input.head());
  const std::string known = "the known formats are " + join(names_in(input_formats()));
  if (head.find('\0') != std::string_view::npos) input.fail(0, "this is not text; " + known);
  const std::string root = xml_root(head);
  if (head.starts_with("<?xml") ||
      (!root.empty() && lower(head).find("</" + root) != std::string::npos))
    input.fail(1, "this XML is neither GraphML, SNDlib nor OpenStreetMap; " + known);
  if (head.starts_with("{"))
    input.fail(1, "this JSON is neither GeoJSON, node-link data nor from Overpass; " + known);
  if (head.find("\x1b[") != std::string_view::npos)
    input.fail(0, "this text holds a terminal's colour codes; save it without them");
  const std::string_view content = first_content(head, "`~#/%");
  if (content.starts_with("{\"") || content == "{" || content.starts_with("<?xml"))
    input.fail(1, "a code fence or a comment stands above this JSON or XML; delete it");
  if (head.starts_with('[') && first_content(head, "").find("], [") != std::string_view::npos)
    input.fail(1, "this is a list of lists on one line; write one edge a line");
}

}  // namespace spanwise
