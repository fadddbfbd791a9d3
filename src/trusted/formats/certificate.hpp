#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "trusted/formats/json.hpp"
#include "trusted/formats/linear_file.hpp"
#include "trusted/formats/lower_bound_file.hpp"
#include "trusted/problem/named_scheme.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/problem/scheme.hpp"

/// The JSON files of docs/reference/certificates.md.
namespace bpds::formats {

inline constexpr const char* kSchemeFile = "scheme.json";
inline constexpr const char* kRefutationFile = "refutation.json";
inline constexpr const char* kLowerBoundFile = "lower-bound.json";
inline constexpr const char* kNamedFormat = "bpds-named-scheme";
inline constexpr const char* kSmtFile = "formula.smt2";

using Certificate =
    std::variant<Scheme, RandomScheme, LinearScheme, NamedScheme, Refutation, LowerBound>;

/// Reads any of the files, going by its "format" field. This checks form alone, and throws
/// InputError.
Certificate parse_certificate(std::string_view text, const std::string& source);
Certificate read_certificate(const std::filesystem::path& path);

/// The name that it has in a certificate's folder.
std::string_view file_name_of(const Certificate& certificate);

/// The claim of a deterministic scheme of one size, if that is what it is.
std::optional<Problem> scheme_claim(const Certificate& certificate);

/// A decision tree. It is read exactly as written, so that the checker measures what the file says.
Query read_query(const Field& tree);

/// The list "steps" of refutation.json, in its newest version.
Derivation read_derivation(const Field& steps, const Problem& claim);

}  // namespace bpds::formats
