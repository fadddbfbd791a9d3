#pragma once

#include <string>
#include <string_view>

#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// For a string in quotes.
std::string escaped_for_dot(std::string_view text);

/// The image of a graph, as svg, pdf or png. Throws InputError if the program fails.
std::string run_dot(const std::string& graph, const std::string& format, const StopToken& stop);

}  // namespace bpds::report
