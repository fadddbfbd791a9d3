#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <utility>

#include <fmt/format.h>

/// Standard output and standard error of the two programs. A failure to print never interrupts the
/// work, which may still have files to write. It is reported when the program ends.
namespace bpds {

template <typename... Values>
void print_to(std::FILE* stream, fmt::format_string<Values...> format, Values&&... values) {
  const std::string text = fmt::format(format, std::forward<Values>(values)...);
  std::fwrite(text.data(), 1, text.size(), stream);
}

template <typename... Values>
void print_out(fmt::format_string<Values...> format, Values&&... values) {
  print_to(stdout, format, std::forward<Values>(values)...);
}

/// From now on, a pipe whose reader has left ends the program only after its work.
void outlast_closed_pipes();

/// A full stack takes a thread of its own.
enum class Stack { kFull, kAsGiven };

/// Runs the body of `main`, and returns its exit status. That is 2 if it throws, or if any of its
/// output was lost.
int run_program(const std::function<int()>& body, Stack stack = Stack::kFull);

}  // namespace bpds
