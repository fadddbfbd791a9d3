#pragma once

#include "studies/report/scheme_views.hpp"

namespace bpds::report {

/// Whether the first probe of each query picks one of two other bits, which gives the answer.
bool has_edge_view(const SchemeView& view);

/// Such a scheme as a graph: the bits of the second probes are its vertices, and each element is an
/// edge. Of a counterexample, it draws the components that the conflict touches.
Picture to_edge_view(const SchemeView& view);

}  // namespace bpds::report
