// Cancelling. The token belongs to the thread, and parallel loops hand it on, so that long work
// deep inside can look at it without being given an Observer.
#pragma once

#include <cstddef>
#include <stop_token>
#include <utility>

#include "spanwise/error.hpp"

namespace spanwise {

/// Until the end of the scope, this thread's work ends when `token` says so.
class StopScope {
 public:
  explicit StopScope(std::stop_token token)
      : token_(std::move(token)), before_(std::exchange(innermost_, this)) {}
  StopScope(const StopScope&) = delete;
  StopScope& operator=(const StopScope&) = delete;
  ~StopScope() { innermost_ = before_; }

  static std::stop_token token() {
    return innermost_ == nullptr ? std::stop_token() : innermost_->token_;
  }
  static bool stopped() { return innermost_ != nullptr && innermost_->token_.stop_requested(); }

 private:
  static inline thread_local const StopScope* innermost_ = nullptr;
  std::stop_token token_;
  const StopScope* before_;
};

inline void throw_if_stopped() {
  if (StopScope::stopped()) throw Cancelled();
}

/// For the turns of a long loop on one thread. It looks only now and then.
inline void throw_if_stopped(std::size_t turn) {
  if (turn % 4096 == 0) [[unlikely]]
    throw_if_stopped();
}

/// `less` for a long std::sort, whose range is left in any order if the work is stopped.
template <class Less>
auto stoppable(const Less& less) {
  return [less](const auto& a, const auto& b) {
    throw_if_stopped();
    return less(a, b);
  };
}

}  // namespace spanwise
