#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "front/cli/command.hpp"
#include "support/util/integers.hpp"

namespace bpds::cli {

/// A whole number within 64 bits, in any form of parse_whole_number.
Int parse_number(const Arguments& arguments, const std::string& key, std::string_view text);

/// The two ends of "2..5" or "2-5", or else the text alone.
std::vector<std::string> range_ends(const std::string& item);

struct Range {
  Int first;
  Int last;
};

/// Numbers and ranges such as "2..5,8", in the order given, and perhaps in braces. A stray comma or
/// brace is an error, as it is left when a shell has cut a list at a space. So is "1,000".
std::vector<Range> parse_ranges(const Arguments& arguments, const std::string& key,
                                const std::string& typed);
std::vector<Int> parse_list(const Arguments& arguments, const std::string& key,
                            const std::string& text);
/// All the values of a flag, as one list.
std::vector<Int> read_list(const Arguments& arguments, const std::string& key);
/// The same with geometric ranges: 100..10^6:x10, or 10^2..10^9 if that has too many numbers to
/// list.
std::vector<Int> read_axis(const Arguments& arguments, const std::string& key);

/// Every combination of the values of --set NAME=LIST. Without the flag, that is one empty one.
std::vector<std::map<std::string, Int>> read_settings(const Arguments& arguments);

}  // namespace bpds::cli
