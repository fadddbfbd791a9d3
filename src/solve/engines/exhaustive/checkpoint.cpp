// Saves a search's position and the record up to it.
//
// The record is flushed to disk before the state that counts its bytes is replaced. So after a kill
// the state is never ahead, and bytes beyond its count are cut off.
#include "solve/engines/exhaustive/checkpoint.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <iterator>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>

#include "solve/engines/exhaustive/order.hpp"
#include "support/problem/names.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/journal.hpp"
#include "support/util/platform.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {
namespace {

namespace fs = std::filesystem;

constexpr const char* kFormat = "bpds-checkpoint";
constexpr double kSecondsBetweenSaves = 1;

std::string ending_of(const RefutationStep& step) {
  if (!step.plan.empty()) return fmt::format("-d{}-p{}", step.degree, fmt::join(step.plan, "_"));
  return step.degree > 0 ? fmt::format("-d{}", step.degree) : "";
}

}  // namespace

Checkpoint::Checkpoint(const fs::path& folder, const std::string& name, Position start,
                       const StopToken& stop)
    : state_path_(folder / (name + ".json")),
      record_path_(folder / (name + ".bin")),
      position_(std::move(start)) {
  if (!fs::exists(state_path_)) return;
  try {
    resume();
  } catch (const InputError& error) {
    digester_ = {};
    for (const fs::path& file : {state_path_, record_path_}) {
      if (fs::exists(file)) move_aside(file, folder / kDamagedFolder);
    }
    journal::remark(stop,
                    fmt::format("this search starts again, and its checkpoint moves to {}: {}",
                                (folder / kDamagedFolder).string(), error.what()));
  }
}

std::string Checkpoint::name_of(const RefutationStep& step, const EngineOptions& options) {
  Switches switches = options.switches;
  switches.degree = step.degree > 0;
  formats::Json kind{order_json(switches), step.pinned_bit, options.evidence.has_value()};
  if (step.weights) kind.push_back("weights");
  return fmt::format("{}-{:.12}", file_stem(step.problem), storage::digest(kind.dump()));
}

Checkpoint Checkpoint::of_step(const fs::path& folder, const RefutationStep& step,
                               const EngineOptions& options) {
  const StopToken& stop = options.stop;
  const std::string name = name_of(step, options);
  const std::string stem = file_stem(step.problem) + "-";
  bool has_own = false;
  bool has_other = false;
  for (const fs::path& file : visible_entries(folder)) {
    const std::string found = file.stem();
    has_own |= found.starts_with(name);
    has_other |= found.starts_with(stem) &&
                 std::min(found.find("-d", name.size()), found.size()) == name.size();
  }
  if (has_other && !has_own) {
    journal::remark(
        stop,
        fmt::format("the search of {} starts again: its checkpoint in {} stays, but has other "
                    "switches or rules, or differs in keeping a record",
                    to_string(step.problem), folder.string()));
  }
  return {folder, name + ending_of(step), {}, stop};
}

std::vector<RefutationStep> Checkpoint::begun_like(RefutationStep step,
                                                   const EngineOptions& options) {
  std::vector<RefutationStep> begun;
  if (!options.checkpoint) return begun;
  const std::string name = name_of(step, options);
  for (const fs::path& file : visible_entries(*options.checkpoint)) {
    const std::string found = file.stem();
    if (file.extension() != ".json" || !found.starts_with(name)) continue;
    // The numbers after the name are the degree, and then the plan.
    std::string ending = found.substr(name.size());
    std::ranges::replace_if(
        ending, [](char letter) { return letter < '0' || letter > '9'; }, ' ');
    std::istringstream numbers(ending);
    if (!(numbers >> step.degree)) step.degree = 0;
    step.plan.assign(std::istream_iterator<int>(numbers), {});
    if (found == name + ending_of(step) && (step.plan.empty() || options.switches.peeling))
      begun.push_back(step);
  }
  return begun;
}

std::optional<Queries> Checkpoint::search(ChainStep& chain_step, TreeOptions tree,
                                          const StopToken& stop, std::uint64_t& nodes) {
  if (finished_) return std::nullopt;
  tree.range.from = position_;
  tree.sink = [&](std::string_view bytes, const auto& next, std::uint64_t visited) {
    take(bytes, next, visited);
  };
  beyond_.clear();
  try {
    if (std::optional<Queries> queries = chain_step.search(tree, stop, nodes)) return queries;
  } catch (const Stopped&) {
    save();
    throw;
  }
  keep_beyond();
  finished_ = true;
  if (record_) save();
  return std::nullopt;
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
  finished_ = state["finished"].flag();
  position_ = read_position(state["position"]);
  if (state.root().has("nodes")) nodes_ = state["nodes"].size();
  was_resumed_ = true;
  saved_bytes_ = bytes;
  record_ = std::move(record);
}

void Checkpoint::keep_beyond() {
  if (reader_) {
    reader_(beyond_);
  } else {
    unsaved_ += beyond_;
  }
  beyond_.clear();
}

void Checkpoint::take(std::string_view bytes, const std::optional<Position>& next,
                      std::uint64_t nodes) {
  beyond_ += bytes;
  nodes_ += nodes;
  if (!next) return;
  keep_beyond();
  assert(*next >= position_);
  position_ = *next;
  if (seconds_since(saved_at_) >= kSecondsBetweenSaves) save();
}

void Checkpoint::save() {
  if (state_path_.empty()) return;
  if (!record_) {
    // A certificate may share the old file.
    discard();
    record_ = open_file(record_path_, "wb");
  }
  if (std::fwrite(unsaved_.data(), 1, unsaved_.size(), record_.get()) != unsaved_.size() ||
      !flush_to_disk(record_.get())) {
    fail_to("write", record_path_);
  }
  digester_.add(unsaved_);
  saved_bytes_ += std::exchange(unsaved_, {}).size();
  storage::Sealed::write(state_path_, kFormat,
                         {{"position", position_},
                          {"finished", finished_},
                          {"nodes", nodes_},
                          {"record", record_path_.filename().string()},
                          {"bytes", saved_bytes_},
                          {"digest", digester_.value()}});
  saved_at_ = Clock::now();
}

void Checkpoint::copy_record(const fs::path& evidence) const {
  assert(finished_);
  if (record_) {
    link_or_copy(record_path_, evidence);
  } else {
    write_file(evidence, unsaved_);
  }
}

void Checkpoint::discard() {
  std::error_code ignored;
  fs::remove(state_path_, ignored);
  fs::remove(record_path_, ignored);
}

}  // namespace bpds::exhaustive
