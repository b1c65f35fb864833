#include "problem/formats.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "problem/encoding.hpp"
#include "problem/expression/raster_file.hpp"
#include "problem/text.hpp"

namespace umsrd {
namespace {

struct ForeignFormat {
  std::string_view start;
  std::string_view later;  ///< Somewhere in the first kilobytes.
  const char* name;
  const char* advice;
};

constexpr auto kTrace = "trace it in Inkscape, and save that as SVG";
constexpr auto kExport = "open it in Inkscape or a CAD program, and save it as SVG";
constexpr auto kSection = "cut a plane section of the model, and save that as SVG";
constexpr auto kVectors = "convert it to GeoJSON, with QGIS or ogr2ogr";
constexpr auto kHeights =
    "convert heights to an ESRI ASCII grid, with QGIS or gdal_translate -unscale -ot Float32 -of "
    "AAIGrid";

constexpr ForeignFormat kForeignFormats[] = {
    {"\x89PNG", "", "a PNG image", kTrace},
    {"\xFF\xD8\xFF", "", "a JPEG image", kTrace},
    {"GIF8", "", "a GIF image", kTrace},
    {"RIFF", "WEBP", "a WebP image", kTrace},
    {"BM", {"\0\0\0", 3}, "a BMP image", kTrace},
    {{"II*\0", 4}, "", "a TIFF image", kHeights},
    {{"MM\0*", 4}, "", "a TIFF image", kHeights},
    {"CDF\x01", "", "a NetCDF file", kHeights},
    {"CDF\x02", "", "a NetCDF file", kHeights},
    {"\x89HDF", "", "a NetCDF or HDF5 file", kHeights},
    {"%PDF", "", "a PDF file", kExport},
    {"%!PS", "", "a PostScript file", kExport},
    {"AC10", {"\0\0", 2}, "a DWG drawing", kExport},
    {"AutoCAD Binary DXF", "", "a DXF drawing", kExport},
    {"0", "\nSECTION", "a DXF drawing", kExport},
    {"999", "\nSECTION", "a DXF drawing", kExport},
    {"solid", "facet normal", "an STL model", kSection},
    {"ISO-10303-21", "", "a STEP model", kSection},
    {"$MeshFormat", "", "a Gmsh mesh", "give only its boundary, as a table of x and y"},
    {{"\0\0\x27\x0A", 4}, "", "a shapefile", kVectors},
    {"SQLite format 3", "", "a GeoPackage or another database", kVectors},
    {"<", "<kml", "a KML file", kVectors},
    {"{", "\"Topology\"", "TopoJSON", kVectors},
    {"POLYGON", "((", "well-known text (WKT)", kVectors},
    {"MULTIPOLYGON", "((", "well-known text (WKT)", kVectors},
    {"PK\x03\x04", "", "a zip archive or a workbook", "unpack it, or save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", "", "a workbook or another Office file", "save the sheet as CSV"},
    {"\x1F\x8B", "", "compressed with gzip, as SVGZ is", "unpack it, or save it as plain SVG"},
    {"<", "<html", "a web page", "download the file itself, and not the page that shows it"},
};

/// It has no signature: only a header of 80 bytes, a count, and 50 bytes for each triangle.
bool is_binary_stl(std::string_view bytes) {
  if (bytes.size() < 134) return false;
  std::uint64_t count = 0;
  for (std::size_t k = 84; k-- > 80;) count = count << 8U | static_cast<unsigned char>(bytes[k]);
  return bytes.size() == 84 + 50 * count;
}

std::optional<ForeignFormat> foreign_format(std::string_view bytes) {
  if (is_binary_stl(bytes)) return ForeignFormat{"", "", "an STL model", kSection};
  const std::string_view head = trimmed(bytes.substr(0, 4096));
  for (const ForeignFormat& format : kForeignFormats) {
    if (head.starts_with(format.start) && head.find(format.later) != head.npos) return format;
  }
  return {};
}

std::string text_or_nothing(std::string_view bytes) {
  try {
    return decode_text(bytes);
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

bool is_svg(std::string_view text) {
  return trimmed(text).starts_with('<') && text.find("<svg") != text.npos;
}

bool is_geojson(std::string_view text) {
  if (!trimmed(text).starts_with('{')) return false;
  // In a problem file, no key of these names holds a list.
  for (const std::string_view key : {"\"coordinates\"", "\"features\""}) {
    for (std::size_t at = text.find(key); at != text.npos; at = text.find(key, at + 1)) {
      const std::size_t value = text.find_first_not_of(": \t\n", at + key.size());
      if (value != text.npos && text[value] == '[') return true;
    }
  }
  return false;
}

std::optional<FileKind> kind_of_file(std::string_view bytes) {
  const std::string text = text_or_nothing(bytes);
  if (is_svg(text) || is_geojson(text)) return FileKind::Outline;
  if (starts_as_raster(text)) return FileKind::Bed;
  if (text.starts_with("x,volume,") || text.starts_with("x,y,volume,")) return FileKind::State;
  return trimmed(text).starts_with('{') ? std::optional(FileKind::Problem) : std::nullopt;
}

void refuse_unless_of_kind(FileKind expected, std::string_view bytes) {
  std::optional<ForeignFormat> format = foreign_format(bytes);
  if (!format) format = foreign_format(text_or_nothing(bytes));
  if (format) {
    throw InputError({}, std::string("this is ") + format->name + ", which umsrd does not read; " +
                             format->advice);
  }
  const FileKind kind = kind_of_file(bytes).value_or(expected);
  if (kind == expected) return;
  throw InputError(
      {},
      kind == FileKind::Outline
          ? R"(this is an outline; name it in a problem, as in "solids": [{"outline": NAME}])"
      : kind == FileKind::State
          ? R"(this is a state; name it in a problem, as in "initial": {"table": NAME})"
      : kind == FileKind::Bed
          ? R"(this is an ESRI ASCII grid; name it in a problem's equation, as in "bed": {"grid": NAME})"
          : "this is JSON with no GeoJSON geometry, such as a problem file");
}

}  // namespace umsrd
