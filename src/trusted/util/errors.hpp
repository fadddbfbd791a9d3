#pragma once

#include <optional>
#include <stdexcept>
#include <string>

namespace bpds {

/// Bad usage or a file that cannot be read or written. The message names the cause and the place.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A file that may well be sound, but is past a limit or of a later release.
struct Unsupported : InputError {
  using InputError::InputError;
};

/// Evidence that does not establish its claim.
struct InvalidEvidence : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A fault of bpds itself. It gives the verdict `unknown`, and is shown whatever else was going on.
struct InternalError : std::runtime_error {
  explicit InternalError(const std::string& fault)
      : std::runtime_error("internal error, please report it: " + fault) {}
};

/// A sound method that cannot say. Unless another one can, the verdict is `unknown`.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// It was asked to stop: by the user, by a limit on time or memory, or at the end of its turn.
struct Stopped : Undecided {
  using Undecided::Undecided;
};

/// An instance past a stated limit. The message gives the size and the limit.
struct TooLarge : Undecided {
  using Undecided::Undecided;
};

/// The message of the TooLarge that `work` throws, if it throws one.
template <typename Work>
std::optional<std::string> excess_of(Work work) {
  try {
    work();
    return std::nullopt;
  } catch (const TooLarge& error) {
    return error.what();
  }
}

}  // namespace bpds
