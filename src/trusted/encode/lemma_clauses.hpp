#pragma once

#include <span>

#include "trusted/encode/query_template.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::encode {

/// The pinned-bit and degree lemmas, as far as `formula` assumes them.
void require_lemmas(const Formula& formula, const QueryTemplate& shape,
                    std::span<const QueryVariables> queries, Circuit& circuit);

/// The room rule. answers[x][m] says that element x accepts the memory with the number m.
void require_room(const QueryTemplate& shape, std::span<const QueryVariables> queries,
                  std::span<const Literals> answers, Circuit& circuit);

}  // namespace bpds::encode
