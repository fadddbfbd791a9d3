#pragma once

#include <exception>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "schemes/language/model.hpp"
#include "support/matrix/matrix.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/stop_token.hpp"

/// What the command line and the library share: the meaning of each path and option, and the steps
/// from a question to its result. Those two only translate.
namespace bpds::entry {

/// A file, a folder or a pipe that the user has named. A pipe can be read only once, so its text
/// is kept.
class Input {
 public:
  /// A name that is no file may be that of a shipped model, as in "models/polynomial.bpds",
  /// "polynomial.bpds" or "polynomial". Reading fails only in text().
  explicit Input(const std::string& name, formats::MatrixOptions matrix = {});
  /// Text that comes from no file is read as a pipe is. `name` is for messages.
  Input(std::string name, const std::string& text, formats::MatrixOptions matrix = {});

  [[nodiscard]] const std::string& path() const { return path_; }
  /// By its extension, or else by its first character.
  [[nodiscard]] bool is_model() const { return is_model_; }
  /// A matrix of zeros and ones is a model too, with its capacity as the parameter n.
  [[nodiscard]] bool is_matrix() const { return is_matrix_; }
  [[nodiscard]] bool is_pipe() const { return is_pipe_; }
  /// These also hold for a file that is missing or unreadable, so that its own fault is reported,
  /// and not that of an option.
  [[nodiscard]] bool may_be_model() const { return is_model_ || is_unreadable(); }
  [[nodiscard]] bool may_be_matrix() const { return is_matrix_ || is_unreadable(); }
  /// Throws InputError.
  [[nodiscard]] std::string text() const;

  struct Model {
    language::Source source;
    /// For a matrix: how it was read, and its labels as they are written.
    std::string reading = {};
    std::vector<std::string> labels = {};
  };
  [[nodiscard]] Model model(const StopToken& stop = {}) const;
  /// The same, with the reading as a remark.
  [[nodiscard]] language::Source source(const StopToken& stop = {}) const;

 private:
  [[nodiscard]] bool is_unreadable() const;
  void classify(std::string text, bool is_json);
  std::string path_;
  bool is_pipe_ = false;
  bool is_model_ = false;
  bool is_matrix_ = false;
  formats::MatrixOptions matrix_;
  std::optional<std::string> text_;
  std::exception_ptr failure_;
};

/// The scheme in a model, a scheme.json or a certificate's folder. A model and a linear
/// scheme take `settings`, and a model's notes become remarks. Throws InputError.
std::unique_ptr<SchemeProgram> load_scheme(const Input& input, const language::Settings& settings,
                                           const StopToken& stop);

using Theorem = std::variant<std::monostate, LinearScheme, LowerBound>;

/// The certificate, after a check, if `input` is that of a lower bound, or that of a linear scheme
/// and those are wanted.
Theorem load_theorem(const Input& input, bool with_schemes, const StopToken& stop);

/// These throw InputError unless the elements are in the scheme's universe, and the set within its
/// capacity.
void require_elements(const SchemeProgram& scheme, const Elements& elements);
Elements storable_set(const SchemeProgram& scheme, Elements set);

}  // namespace bpds::entry
