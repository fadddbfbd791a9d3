#include "search/checkpoint.hpp"

#include <cstdint>
#include <cstdio>
#include <string_view>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>
#include <unistd.h>

#include "core/errors.hpp"
#include "storage/sealed.hpp"

namespace bpds::search {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFormat = "bpds-checkpoint";
constexpr double kSecondsBetweenSaves = 1;

}  // namespace

Checkpoint::Checkpoint(const fs::path& folder, const Link& link, bool with_record) {
  const formats::Json kind{order_json(link.rules().switches), link.rules().skip_pinning,
                           with_record};
  const std::string stem =
      fmt::format("{}-{:.12}", file_stem(link.problem()), storage::digest(kind.dump()));
  state_path_ = folder / (stem + ".json");
  record_path_ = folder / (stem + ".bin");
  if (!fs::exists(state_path_)) return;
  try {
    resume();
  } catch (const InputError&) {
    digester_ = {};
    discard();
  }
}

void Checkpoint::resume() {
  const storage::Sealed state(state_path_, kFormat);
  if (state["record"].text() != record_path_.filename()) state["record"].fail("of another search");
  FileHandle record = open_file(record_path_, "r+b");
  const std::uint64_t bytes = state["bytes"].size();
  read_blocks(record.get(), record_path_, bytes,
              [&](std::string_view block) { digester_.add(block); });
  if (digester_.value() != state["digest"].text()) state["digest"].fail("the record has changed");
  if (ftruncate(fileno(record.get()), static_cast<off_t>(bytes)) != 0 ||
      std::fseek(record.get(), 0, SEEK_END) != 0)
    fail_to("write", record_path_);
  position_ = read_position(state["position"]);
  finished_ = state["finished"].flag();
  saved_bytes_ = bytes;
  record_ = std::move(record);
}

void Checkpoint::take(std::string_view bytes, const std::optional<Position>& next) {
  beyond_ += bytes;
  if (!next) return;
  unsaved_ += std::exchange(beyond_, {});
  position_ = *next;
  if (seconds_since(saved_at_) >= kSecondsBetweenSaves) save();
}

void Checkpoint::save() {
  if (!record_) {
    // A certificate may share the old file.
    discard();
    record_ = open_file(record_path_, "wb");
  }
  if (std::fwrite(unsaved_.data(), 1, unsaved_.size(), record_.get()) != unsaved_.size() ||
      std::fflush(record_.get()) != 0 || fdatasync(fileno(record_.get())) != 0) {
    fail_to("write", record_path_);
  }
  digester_.add(unsaved_);
  saved_bytes_ += std::exchange(unsaved_, {}).size();
  storage::Sealed::write(state_path_, kFormat,
                         {{"position", position_},
                          {"finished", finished_},
                          {"record", record_path_.filename().string()},
                          {"bytes", saved_bytes_},
                          {"digest", digester_.value()}});
  saved_at_ = Clock::now();
}

void Checkpoint::finish(const std::optional<fs::path>& evidence) {
  unsaved_ += std::exchange(beyond_, {});
  finished_ = true;
  if (record_) save();
  if (!evidence) return;
  if (record_) {
    link_or_copy(record_path_, *evidence);
  } else {
    write_file(*evidence, unsaved_);
  }
}

void Checkpoint::discard() {
  std::error_code ignored;
  fs::remove(state_path_, ignored);
  fs::remove(record_path_, ignored);
}

}  // namespace bpds::search
