#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "front/cli/command.hpp"
#include "front/entry/input.hpp"
#include "schemes/constructions/construction.hpp"
#include "schemes/language/model.hpp"

namespace bpds::cli {

Flag set_flag();
Flag transpose_flag();
Flag blocks_flag();
/// -U, -n, -s, -q, --set and --seed, which size a construction.
Flags construction_flags();
/// A positional "scheme", with the flags that size it.
Flags scheme_source_flags();

/// --set, with -U, -n, -s and -q as short forms.
language::Settings one_setting(const Arguments& arguments);

formats::MatrixOptions read_matrix_options(const Arguments& arguments);
/// For a command that was given no matrix.
void refuse_matrix_flags(const Arguments& arguments);

/// Elements of a scheme, by their numbers, by their labels, or as tuples such as (0,1,2).
Elements read_elements(const Arguments& arguments, const std::string& key,
                       const SchemeProgram& scheme);

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const StopToken& stop);

/// The model, scheme.json, certificate folder or construction that "scheme" names. It is read at
/// once, while Ctrl-C still ends the wait for a pipe.
class SchemeSource {
 public:
  explicit SchemeSource(const Arguments& arguments);

  [[nodiscard]] std::vector<std::filesystem::path> files() const;
  [[nodiscard]] std::unique_ptr<SchemeProgram> open(const StopToken& stop) const;
  [[nodiscard]] entry::Theorem open_theorem(bool with_schemes, const StopToken& stop) const {
    return input_ ? entry::load_theorem(*input_, with_schemes, stop) : entry::Theorem();
  }

 private:
  const Arguments& arguments_;
  /// Missing for a construction.
  std::optional<entry::Input> input_;
};

}  // namespace bpds::cli
