#include "trusted/util/thread.hpp"

#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <system_error>
#include <utility>

namespace bpds {

Thread::Thread(std::function<void()> work) {
  using Work = std::function<void()>;
  constexpr std::size_t kStackBytes = std::size_t{8} << 20;
  auto* const handed_over = new Work(std::move(work));
  const auto start = [](void* given) -> void* {
    (*std::unique_ptr<Work>(static_cast<Work*>(given)))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  const int error = pthread_create(&handle_, &attributes, start, handed_over);
  pthread_attr_destroy(&attributes);
  if (error == 0) return;
  delete handed_over;
  throw std::system_error(error, std::generic_category(), "cannot start a thread");
}

Thread::~Thread() {
  if (!is_detached_) pthread_join(handle_, nullptr);
}

void Thread::detach() {
  pthread_detach(handle_);
  is_detached_ = true;
}

void with_full_stack(const std::function<void()>& work) {
  std::exception_ptr failure;
  {
    const Thread thread([&] {
      try {
        work();
      } catch (...) {
        failure = std::current_exception();
      }
    });
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace bpds
