#pragma once

#include <functional>

#include <pthread.h>

namespace bpds {

/// A thread whose stack has room for every recursion within our limits. The system's default does
/// not: macOS gives a thread 512 KB, and `ulimit -s` may give less. It is joined when destroyed.
class Thread {
 public:
  /// `work` must not throw. Throws std::system_error if the system refuses.
  explicit Thread(std::function<void()> work);
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread();

  /// Leaves the work to finish alone.
  void detach();

 private:
  pthread_t handle_{};
  bool is_detached_ = false;
};

/// Runs `work` on a Thread, waits for it, and passes on what it throws.
void with_full_stack(const std::function<void()>& work);

}  // namespace bpds
