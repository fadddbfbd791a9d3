#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace bpds::cli {

inline constexpr int kAnswered = 0;
inline constexpr int kInvalid = 1;
inline constexpr int kBadUsage = 2;
inline constexpr int kUnknown = 3;

struct Flag {
  enum Kind { kSwitch, kValue, kRepeated };

  /// As CLI11 takes them: "-U,-m,--universe", or a bare word for a positional argument. The last
  /// one is the key in Arguments, and the first is used in messages.
  std::string names;
  Kind kind;
  std::string value_name;
  std::string help;

  /// The names that start with a dash.
  [[nodiscard]] std::vector<std::string> spellings() const;
};

using Flags = std::vector<Flag>;
Flags operator+(Flags left, const Flags& right);

/// What the user gave, as text. The getters throw InputError with the flag's name.
class Arguments {
 public:
  void add(const Flag& flag, std::vector<std::string> values);

  [[nodiscard]] bool has(const std::string& key) const { return given_.contains(key); }
  [[nodiscard]] std::vector<std::string> all(const std::string& key) const;
  [[nodiscard]] std::optional<std::string> text(const std::string& key) const;
  [[nodiscard]] std::optional<std::filesystem::path> folder(const std::string& key) const;
  [[nodiscard]] std::optional<std::int64_t> integer(const std::string& key, std::int64_t least,
                                                    std::int64_t most) const;
  /// A length of time above 0, and an amount of memory, each with or without a unit.
  [[nodiscard]] std::optional<double> seconds(const std::string& key) const;
  [[nodiscard]] std::optional<std::int64_t> megabytes(const std::string& key) const;
  /// The position of the value among `choices`.
  [[nodiscard]] std::optional<int> choice(const std::string& key,
                                          const std::vector<std::string_view>& choices) const;

  /// Tells the user, once, how a value was read.
  void remark(const std::string& key, const std::string& text) const;
  [[noreturn]] void fail(const std::string& key, const std::string& problem) const;

 private:
  struct Given {
    std::string label;
    std::vector<std::string> values;
  };
  std::map<std::string, Given> given_;
  mutable std::set<std::string> remarked_;
};

struct Command {
  std::string name;
  std::string summary;
  std::string example;
  Flags flags;
  /// Returns the exit status.
  std::function<int(const Arguments&)> run;
};

Command solve_command();
Command discover_command();
Command encode_command();
Command decode_command();
Command check_command();
Command complete_command();
Command construct_command();
Command store_command();
Command query_command();
Command show_command();
Command bounds_command();
Command prove_command();
Command grid_command();
Command report_command();
Command split_command();
Command work_command();
Command merge_command();

}  // namespace bpds::cli
