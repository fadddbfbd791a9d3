#pragma once

#include <span>
#include <string>

#include "report/panels.hpp"

namespace bpds::report {

/// One SVG picture with a row for each panel: the least space against U, between the best published
/// bounds, for each model that the panel has.
std::string to_plot(std::span<const Panel> panels);

}  // namespace bpds::report
