#pragma once

#include <string>
#include <vector>

#include "studies/report/charts.hpp"

namespace bpds::report {

std::string to_pgfplots(const std::vector<ChartRow>& rows);

}  // namespace bpds::report
