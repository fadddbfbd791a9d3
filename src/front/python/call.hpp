#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <stop_token>
#include <utility>
#include <variant>
#include <vector>

#include <bpds/bpds.hpp>
#include <pybind11/pybind11.h>

namespace bpds::python {

/// One call of the library, on a thread of its own. That thread never touches a Python object, so
/// it needs no GIL and may outlive its caller. Python polls the call between sleeps.
class Call {
 public:
  using Event = std::variant<api::Progress, api::Discovered>;
  /// Holds a C++ value, and makes the Python object of it.
  using Result = std::function<pybind11::object()>;
  using Work = std::function<Result(const api::Options&, Call&)>;

  /// `work` gets `options` with the call's stop token and progress function.
  static std::shared_ptr<Call> start(api::Options options, Work work);
  /// Stops every call and waits for it, so that no solver runs while the process is torn down.
  static void finish_all();

  void post(Event event);
  std::vector<Event> take_events();
  void stop() { stop_.request_stop(); }
  [[nodiscard]] bool is_done() const { return is_done_; }
  /// Once it is done, and only once. Throws what the work threw.
  pybind11::object take_result();

 private:
  std::stop_source stop_;
  std::mutex mutex_;
  std::vector<Event> events_;
  std::atomic<bool> is_done_ = false;
  Result result_;
  std::exception_ptr failure_;
};

}  // namespace bpds::python
