#include "front/python/call.hpp"

#include <list>
#include <memory>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include <unistd.h>

namespace bpds::python {
namespace {

struct Running {
  std::shared_ptr<Call> call;
  std::thread thread;
};

/// The calls of this process whose threads are not joined yet. The GIL guards it. A forked child
/// has none of its parent's threads, so it leaves their list alone and begins a new one.
std::list<Running>& running() {
  static std::list<Running>* calls = nullptr;
  static pid_t owner = 0;
  if (std::exchange(owner, getpid()) != getpid()) calls = new std::list<Running>;
  return *calls;
}

}  // namespace

std::shared_ptr<Call> Call::start(api::Options options, Work work) {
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

void Call::finish_all() {
  for (const Running& each : running()) each.call->stop();
  for (Running& each : running()) each.thread.join();
  running().clear();
}

void Call::post(Event event) {
  const std::scoped_lock lock(mutex_);
  // A slow callback gets the latest progress, and no backlog.
  if (std::holds_alternative<api::Progress>(event))
    std::erase_if(events_, [&](const Event& old) { return old.index() == event.index(); });
  events_.push_back(std::move(event));
}

std::vector<Call::Event> Call::take_events() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(events_, {});
}

pybind11::object Call::take_result() {
  if (!is_done_) throw std::logic_error("the call is still running");
  if (failure_) std::rethrow_exception(failure_);
  return std::exchange(result_, {})();
}

}  // namespace bpds::python
