// GDAL's C interface. The library is found at run time, and only when a file needs it: it takes
// longer to load than most graphs take to solve, and a build needs nothing of it.
// So its functions and constants are retyped here. .ci/gdal.sh checks both lists against its
// headers.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace spanwise {

// Every handle is a void*, and every enumeration an int.
#define SPANWISE_GDAL_FUNCTIONS(F)                                                             \
  F(void, GDALAllRegister, ())                                                                 \
  F(void*, GDALOpenEx,                                                                         \
    (const char*, unsigned, const char* const*, const char* const*, const char* const*))       \
  F(void, GDALClose, (void*))                                                                  \
  F(void*, GDALGetDriverByName, (const char*))                                                 \
  F(void*, GDALCreate, (void*, const char*, int, int, int, int, const char* const*))           \
  F(int, GDALDatasetGetLayerCount, (void*))                                                    \
  F(void*, GDALDatasetGetLayer, (void*, int))                                                  \
  F(void*, GDALDatasetGetLayerByName, (void*, const char*))                                    \
  F(void*, GDALDatasetCreateLayer, (void*, const char*, void*, int, const char* const*))       \
  F(const char*, OGR_L_GetName, (void*))                                                       \
  F(int, OGR_L_GetGeomType, (void*))                                                           \
  F(void*, OGR_L_GetSpatialRef, (void*))                                                       \
  F(void*, OGR_L_GetLayerDefn, (void*))                                                        \
  F(const char*, OGR_L_GetFIDColumn, (void*))                                                  \
  F(long long, OGR_L_GetFeatureCount, (void*, int))                                            \
  F(void, OGR_L_ResetReading, (void*))                                                         \
  F(void*, OGR_L_GetNextFeature, (void*))                                                      \
  F(int, OGR_L_CreateField, (void*, void*, int))                                               \
  F(int, OGR_L_CreateFeature, (void*, void*))                                                  \
  F(int, OGR_L_StartTransaction, (void*))                                                      \
  F(int, OGR_L_CommitTransaction, (void*))                                                     \
  F(int, OGR_FD_GetFieldCount, (void*))                                                        \
  F(void*, OGR_FD_GetFieldDefn, (void*, int))                                                  \
  F(void*, OGR_Fld_Create, (const char*, int))                                                 \
  F(void, OGR_Fld_Destroy, (void*))                                                            \
  F(const char*, OGR_Fld_GetNameRef, (void*))                                                  \
  F(int, OGR_Fld_GetType, (void*))                                                             \
  F(int, OGR_Fld_GetSubType, (void*))                                                          \
  F(void, OGR_Fld_SetSubType, (void*, int))                                                    \
  F(void, OGR_Fld_SetWidth, (void*, int))                                                      \
  F(void, OGR_Fld_SetPrecision, (void*, int))                                                  \
  F(void*, OGR_F_Create, (void*))                                                              \
  F(void, OGR_F_Destroy, (void*))                                                              \
  F(long long, OGR_F_GetFID, (void*))                                                          \
  F(void*, OGR_F_GetGeometryRef, (void*))                                                      \
  F(int, OGR_F_SetGeometryDirectly, (void*, void*))                                            \
  F(int, OGR_F_IsFieldSetAndNotNull, (void*, int))                                             \
  F(const char*, OGR_F_GetFieldAsString, (void*, int))                                         \
  F(long long, OGR_F_GetFieldAsInteger64, (void*, int))                                        \
  F(double, OGR_F_GetFieldAsDouble, (void*, int))                                              \
  F(void, OGR_F_SetFieldString, (void*, int, const char*))                                     \
  F(void, OGR_F_SetFieldInteger64, (void*, int, long long))                                    \
  F(void, OGR_F_SetFieldDouble, (void*, int, double))                                          \
  F(void*, OGR_G_CreateGeometry, (int))                                                        \
  F(void, OGR_G_DestroyGeometry, (void*))                                                      \
  F(int, OGR_G_GetGeometryType, (void*))                                                       \
  F(int, OGR_G_Is3D, (void*))                                                                  \
  F(int, OGR_G_IsEmpty, (void*))                                                               \
  F(int, OGR_G_GetGeometryCount, (void*))                                                      \
  F(void*, OGR_G_GetGeometryRef, (void*, int))                                                 \
  F(int, OGR_G_GetPointCount, (void*))                                                         \
  F(int, OGR_G_GetPoints, (void*, void*, int, void*, int, void*, int))                         \
  F(void, OGR_G_SetPoints, (void*, int, const void*, int, const void*, int, const void*, int)) \
  F(int, OGR_G_HasCurveGeometry, (void*, int))                                                 \
  F(void*, OGR_G_GetLinearGeometry, (void*, double, char**))                                   \
  F(int, OGR_GT_Flatten, (int))                                                                \
  F(void*, OSRNewSpatialReference, (const char*))                                              \
  F(void, OSRRelease, (void*))                                                                 \
  F(int, OSRSetFromUserInput, (void*, const char*))                                            \
  F(void, OSRSetAxisMappingStrategy, (void*, int))                                             \
  F(int, OSRIsGeographic, (void*))                                                             \
  F(int, OSRIsProjected, (void*))                                                              \
  F(double, OSRGetLinearUnits, (void*, char**))                                                \
  F(double, OSRGetAngularUnits, (void*, char**))                                               \
  F(const char*, OSRGetName, (void*))                                                          \
  F(const char*, OSRGetAuthorityName, (void*, const char*))                                    \
  F(const char*, OSRGetAuthorityCode, (void*, const char*))                                    \
  F(int, OSRExportToWktEx, (void*, char**, const char* const*))                                \
  F(void*, OCTNewCoordinateTransformation, (void*, void*))                                     \
  F(void, OCTDestroyCoordinateTransformation, (void*))                                         \
  F(int, OCTTransformEx, (void*, int, double*, double*, double*, int*))                        \
  F(void*, VSIFileFromMemBuffer, (const char*, unsigned char*, std::uint64_t, int))            \
  F(unsigned char*, VSIGetMemFileBuffer, (const char*, std::uint64_t*, int))                   \
  F(void*, VSIFOpenL, (const char*, const char*))                                              \
  F(std::size_t, VSIFReadL, (void*, std::size_t, std::size_t, void*))                          \
  F(int, VSIFCloseL, (void*))                                                                  \
  F(int, VSIUnlink, (const char*))                                                             \
  F(char**, VSIReadDirRecursive, (const char*))                                                \
  F(void, VSIFree, (void*))                                                                    \
  F(void, CSLDestroy, (char**))                                                                \
  F(void, CPLSetThreadLocalConfigOption, (const char*, const char*))                           \
  F(void, CPLPushErrorHandler, (void (*)(int, int, const char*)))                              \
  F(void, CPLPopErrorHandler, ())

struct Gdal {
  /// Null if it is not installed.
  static const Gdal* find();
  /// Throws Error, which says that `purpose` needs it and names the package.
  static const Gdal& require(std::string_view purpose);

  // NOLINTNEXTLINE(bugprone-macro-parentheses): they would break the declaration.
#define SPANWISE_DECLARE(result, name, parameters) result(*name) parameters = nullptr;
  SPANWISE_GDAL_FUNCTIONS(SPANWISE_DECLARE)
#undef SPANWISE_DECLARE
};

// Our name, GDAL's name, and the value.
#define SPANWISE_GDAL_CONSTANTS(C)                  \
  C(kInt32Field, OFTInteger, 0)                     \
  C(kRealField, OFTReal, 2)                         \
  C(kTextField, OFTString, 4)                       \
  C(kDateField, OFTDate, 9)                         \
  C(kDateTimeField, OFTDateTime, 11)                \
  C(kInt64Field, OFTInteger64, 12)                  \
  C(kBooleanSubtype, OFSTBoolean, 1)                \
  C(kAnyGeometry, wkbUnknown, 0)                    \
  C(kPointGeometry, wkbPoint, 1)                    \
  C(kLineGeometry, wkbLineString, 2)                \
  C(kPolygonGeometry, wkbPolygon, 3)                \
  C(kMultiPointGeometry, wkbMultiPoint, 4)          \
  C(kMultiLineGeometry, wkbMultiLineString, 5)      \
  C(kCollection, wkbGeometryCollection, 7)          \
  C(kArcGeometry, wkbCircularString, 8)             \
  C(kCompoundCurveGeometry, wkbCompoundCurve, 9)    \
  C(kMultiCurveGeometry, wkbMultiCurve, 11)         \
  C(kCurveGeometry, wkbCurve, 13)                   \
  C(kTriangleGeometry, wkbTriangle, 17)             \
  C(kNoGeometry, wkbNone, 100)                      \
  C(kEastThenNorth, OAMS_TRADITIONAL_GIS_ORDER, 0)  \
  C(kOpenVectors, GDAL_OF_VECTOR, 0x04)             \
  C(kOpenAndSayWhyNot, GDAL_OF_VERBOSE_ERROR, 0x40) \
  C(kNoPixelType, GDT_Unknown, 0)                   \
  C(kGdalSuccess, OGRERR_NONE, 0)                   \
  C(kGdalFailure, CE_Failure, 3)

// NOLINTNEXTLINE(bugprone-macro-parentheses): they would break the declaration.
#define SPANWISE_DEFINE(name, name_in_gdal, value) constexpr int name = value;
SPANWISE_GDAL_CONSTANTS(SPANWISE_DEFINE)
#undef SPANWISE_DEFINE

using GdalHandle = std::unique_ptr<void, void (*)(void*)>;

/// While it lives, GDAL prints nothing on this thread, and its first failure is kept.
class GdalCalls {
 public:
  explicit GdalCalls(const Gdal& gdal);
  GdalCalls(const GdalCalls&) = delete;
  GdalCalls& operator=(const GdalCalls&) = delete;
  ~GdalCalls();

  /// The message, which is then forgotten. Empty if there was none.
  static std::string take_failure();
  /// A folder in GDAL's memory, which is emptied at the end.
  const std::string& folder() const { return folder_; }

 private:
  const Gdal& gdal_;
  std::string folder_;
};

}  // namespace spanwise
