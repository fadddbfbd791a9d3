#pragma once

#include <span>
#include <string>

#include "studies/report/panels.hpp"
#include "support/formats/output_file.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

/// The least space against U, between the tightest bounds of the papers and of bpds, as SVG, PDF or
/// pgfplots. A PDF needs Graphviz.
std::string to_plot(std::span<const Panel> panels, formats::Format format,
                    const StopToken& stop = {});

}  // namespace bpds::report
