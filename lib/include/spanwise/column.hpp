// A view of the caller's numbers, whatever their type.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <type_traits>

namespace spanwise {

/// It copies nothing, so the numbers must outlive the call that it is given to.
class Column {
 public:
  enum class Kind { signed_integer, unsigned_integer, real };

  /// No column at all.
  Column() = default;
  /// `stride` is the distance in bytes from one number to the next, as in NumPy.
  template <class Number>
  requires(std::is_arithmetic_v<Number> && sizeof(Number) <= 8)
      Column(const Number* first, std::size_t size, std::ptrdiff_t stride = sizeof(Number))
      : first_(first),
        size_(size),
        stride_(stride),
        width_(sizeof(Number)),
        kind_(std::is_floating_point_v<Number> ? Kind::real
              : std::is_signed_v<Number>       ? Kind::signed_integer
                                               : Kind::unsigned_integer) {}
  /// From a std::vector, std::array, std::span or plain array.
  template <class Range, class = decltype(std::data(std::declval<const Range&>()))>
  Column(const Range& numbers) : Column(std::data(numbers), std::size(numbers)) {}

  bool given() const { return width_ != 0; }
  const void* data() const { return first_; }
  std::size_t size() const { return size_; }
  std::ptrdiff_t stride() const { return stride_; }
  /// The bytes of one number.
  std::size_t width() const { return width_; }
  Kind kind() const { return kind_; }

 private:
  const void* first_ = nullptr;
  std::size_t size_ = 0;
  std::ptrdiff_t stride_ = 0;
  std::size_t width_ = 0;
  Kind kind_ = Kind::signed_integer;
};

}  // namespace spanwise
