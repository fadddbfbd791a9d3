#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "cli/command.hpp"
#include "core/integers.hpp"

namespace bpds::cli {

/// A whole number, which may be written as 2^32 or 2^32-1.
Int parse_number(const Arguments& arguments, const std::string& key, std::string_view text);

/// Numbers and ranges such as "2..5,8", in the order given. Braces and spaces are passed over.
std::vector<Int> parse_list(const Arguments& arguments, const std::string& key, std::string text);
/// All the values of a flag, as one list.
std::vector<Int> read_list(const Arguments& arguments, const std::string& key);

/// Every combination of the values of --set NAME=LIST. Without the flag, that is one empty one.
std::vector<std::map<std::string, Int>> read_settings(const Arguments& arguments);

}  // namespace bpds::cli
