#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <list>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <stop_token>
#include <thread>
#include <utility>
#include <variant>
#include <vector>

#include <bpds/bpds.hpp>
#include <pybind11/pybind11.h>
#include <unistd.h>

namespace bpds::python {

/// One call of the library, on a thread of its own. That thread never touches a Python object, so
/// it needs no GIL and may outlive its caller. Python polls the call between sleeps.
class Call {
 public:
  using Event = std::variant<api::Progress, api::Discovered, api::ProvedBound>;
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

struct Running {
  std::shared_ptr<Call> call;
  std::thread thread;
};

/// The calls of this process whose threads are not joined yet. The GIL guards it. A forked child
/// has none of its parent's threads, so it leaves their list alone and begins a new one.
inline std::list<Running>& running() {
  static std::list<Running>* calls = nullptr;
  static pid_t owner = 0;
  if (std::exchange(owner, getpid()) != getpid()) calls = new std::list<Running>;
  return *calls;
}

inline std::shared_ptr<Call> Call::start(api::Options options, Work work) {
  running().remove_if([](Running& each) {
    if (each.call->is_done()) each.thread.join();
    return !each.thread.joinable();
  });
  auto call = std::make_shared<Call>();
  options.stop = call->stop_.get_token();
  options.progress = [own = call.get()](const api::Progress& now) { own->post(now); };
  std::thread thread([own = call.get(), options = std::move(options), work = std::move(work)] {
    try {
      own->result_ = work(options, *own);
    } catch (...) {
      own->failure_ = std::current_exception();
    }
    own->is_done_ = true;
  });
  running().push_back({call, std::move(thread)});
  return call;
}

inline void Call::finish_all() {
  for (const Running& each : running()) each.call->stop();
  for (Running& each : running()) each.thread.join();
  running().clear();
}

inline void Call::post(Event event) {
  const std::scoped_lock lock(mutex_);
  // A slow callback gets the latest progress, and no backlog.
  if (std::holds_alternative<api::Progress>(event))
    std::erase_if(events_, [&](const Event& old) { return old.index() == event.index(); });
  events_.push_back(std::move(event));
}

inline std::vector<Call::Event> Call::take_events() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(events_, {});
}

inline pybind11::object Call::take_result() {
  if (!is_done_) throw std::logic_error("the call is still running");
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(result_, {})();
}

}  // namespace bpds::python
