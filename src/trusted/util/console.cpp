#include "trusted/util/console.hpp"

#include <csignal>
#include <cstdio>
#include <functional>
#include <stdexcept>

#include "trusted/util/thread.hpp"

namespace bpds {
namespace {

void mask_broken_pipes(int how) {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  pthread_sigmask(how, &signals, nullptr);
}

}  // namespace

void outlast_closed_pipes() { mask_broken_pipes(SIG_BLOCK); }

int run_program(const std::function<int()>& body, Stack stack) {
  int status = 2;
  const auto run = [&] {
    const int reached = body();
    const bool is_lost = std::fflush(stdout) != 0 || std::ferror(stdout) != 0;
    // A signal that was held back now ends the program, as quietly as any other in a pipeline.
    mask_broken_pipes(SIG_UNBLOCK);
    if (is_lost) throw std::runtime_error("cannot write to standard output");
    status = reached;
  };
  try {
    stack == Stack::kFull ? with_full_stack(run) : run();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
  }
  return status;
}

}  // namespace bpds
