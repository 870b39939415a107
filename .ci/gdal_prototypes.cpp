// Compiles only if all that io/gdal/gdal.hpp retypes agrees with GDAL's own headers. It goes
// through the same lists that declare the functions and constants, so a new one is checked by
// itself.
#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <gdal.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

#include <type_traits>

#include "io/gdal/gdal.hpp"

namespace {

// Whether our type is passed and returned exactly as GDAL's is. `const` does not count: it changes
// no call, and GDAL adds it from one release to the next.
template <class Ours, class Theirs>
constexpr bool agrees() {
  if constexpr (std::is_enum_v<Theirs>) {
    return std::is_same_v<Ours, int> && sizeof(Theirs) == sizeof(int);
  } else if constexpr (std::is_integral_v<Ours> && std::is_integral_v<Theirs>) {
    return sizeof(Ours) == sizeof(Theirs) && std::is_signed_v<Ours> == std::is_signed_v<Theirs>;
  } else {
    return std::is_same_v<Ours, Theirs>;
  }
}

template <class Ours, class Theirs>
struct Agree : std::bool_constant<agrees<Ours, Theirs>()> {};

// A void* also stands for a handle that points to a struct.
template <class Ours, class Theirs>
struct Agree<Ours*, Theirs*>
    : std::bool_constant<(std::is_void_v<Ours> && std::is_class_v<Theirs>) ||
                         Agree<std::remove_const_t<Ours>, std::remove_const_t<Theirs>>::value> {};

// Functions with different numbers of parameters fall to the first case, and disagree.
template <class OurResult, class... Ours, class TheirResult, class... Theirs>
requires(sizeof...(Ours) ==
         sizeof...(Theirs)) struct Agree<OurResult(Ours...), TheirResult(Theirs...)>
    : std::conjunction<Agree<OurResult, TheirResult>, Agree<Ours, Theirs>...> {
};

// Since GDAL 3.7, GDALClose returns an error code, which a caller is free to leave unread.
template <>
struct Agree<void(void*), CPLErr(void*)> : std::true_type {};

// The check itself must be able to fail.
static_assert(!Agree<int(void*), long long(void*)>::value);
static_assert(!Agree<void(void*, int), void(void*)>::value);
static_assert(!Agree<void(int), void(unsigned)>::value);
static_assert(!Agree<void(void*), void(double*)>::value);
static_assert(!Agree<void(char*), void(char**)>::value);
static_assert(!Agree<void(void (*)(int)), void(void (*)(double))>::value);

#define SPANWISE_CHECK_FUNCTION(result, name, parameters)                        \
  static_assert(Agree<decltype(spanwise::Gdal::name), decltype(&::name)>::value, \
                #name " has another prototype in GDAL");
SPANWISE_GDAL_FUNCTIONS(SPANWISE_CHECK_FUNCTION)

#define SPANWISE_CHECK_CONSTANT(name, name_in_gdal, value) \
  static_assert(spanwise::name == (name_in_gdal), #name " is not GDAL's " #name_in_gdal);
SPANWISE_GDAL_CONSTANTS(SPANWISE_CHECK_CONSTANT)

}  // namespace
