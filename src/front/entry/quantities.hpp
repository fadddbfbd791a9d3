#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <gmpxx.h>

namespace bpds::entry {

/// Numbers as people type them. Each function gives nothing if the text is no such number.

/// 1000, 1_000, 1e3, 2.5e3, 10^3, 10**3 or 2^32-1.
std::optional<mpz_class> parse_whole_number(std::string_view text);
/// 0.25, 1/4, 25% or 2.5e-1.
std::optional<mpq_class> parse_ratio(std::string_view text);
/// The simple fraction of which `decimal` is the first digits, as 0.333 and 0.67 are, if any.
std::optional<mpq_class> fraction_behind(const mpq_class& decimal);
/// In seconds: 90, 90s, 500ms, 5m, 1.5h, 2d, 1h30m, or 1:30:00 and 1-12:00:00 as in Slurm.
std::optional<double> parse_duration(std::string_view text);
/// In megabytes of 2^20 bytes, rounded up: 512, 512M, 4G, 4GB, 1.5GiB or 1T.
std::optional<mpz_class> parse_megabytes(std::string_view text);

/// Whether the text has the form of 1,000 or 27,000,000.
bool has_thousands_commas(std::string_view text);
/// With typeset minus signs, ellipses and spaces in ASCII, and an en dash as the ".." of a range.
std::string in_ascii(std::string text);

}  // namespace bpds::entry
