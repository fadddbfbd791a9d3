#include "trusted/util/parallel.hpp"

#include <deque>
#include <exception>
#include <functional>
#include <mutex>

#include "trusted/util/thread.hpp"

namespace bpds {

void in_parallel(int count, const StopToken& stop, const std::function<void(int)>& work) {
  std::mutex mutex;
  std::exception_ptr failure;
  const auto attempt = [&](const std::function<void()>& action) {
    try {
      action();
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (!failure) failure = std::current_exception();
      stop.request("another thread has failed");
    }
  };
  std::deque<Thread> threads;
  attempt([&] {
    for (int index = 1; index < count; ++index)
      threads.emplace_back([&, index] { attempt([&] { work(index); }); });
    if (count > 0) work(0);
  });
  threads.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace bpds
