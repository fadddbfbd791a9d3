#pragma once

#include <span>
#include <string>

#include "studies/report/panels.hpp"

namespace bpds::report {

/// One SVG picture with a row for each panel: the least space against U, between the tightest
/// bounds of the papers and of bpds, for each model that the panel has.
std::string to_plot(std::span<const Panel> panels);

}  // namespace bpds::report
