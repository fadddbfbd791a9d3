#include "discover/checkpoint.hpp"

#include <new>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "support/schedule/timings.hpp"
#include "support/storage/digest.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/journal.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::discover {

std::optional<std::string> shortage_in(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const Stopped& error) {
    return error.what();
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::system_error& error) {
    return fmt::format("the system refused a resource: {}", error.what());
  }
}

Checkpoint::Checkpoint(const std::optional<std::filesystem::path>& folder,
                       const std::string& search, formats::Json subject,
                       std::function<formats::Json()> record)
    : format_(fmt::format("bpds-{}-checkpoint", search)),
      subject_(std::move(subject)),
      record_(std::move(record)) {
  if (folder)
    file_ =
        *folder / fmt::format("{}-{}.json", search, storage::digest(formats::to_line(subject_)));
}

void Checkpoint::read(const std::function<void(const formats::Field& record)>& take) const {
  if (file_ && std::filesystem::exists(*file_)) take(storage::Sealed(*file_, format_)["record"]);
}

void Checkpoint::save_if_due(const StopToken& stop) {
  if (seconds_since(saved_at_) < schedule::kDiscoverCheckpointSeconds) return;
  save();
  if (failure_) journal::remark(stop, "the search goes on unsaved: " + *failure_);
  saved_at_ = Clock::now();
}

void Checkpoint::save() {
  if (!file_) return;
  try {
    failure_ = shortage_in([&, &file = *file_] {
      formats::Json content = subject_;
      content["record"] = record_();
      storage::Sealed::write(file, format_, content);
    });
  } catch (const InputError& error) {
    failure_ = error.what();
  }
}

}  // namespace bpds::discover
