#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "solve/engines/sat/conquer.hpp"

namespace bpds::sat {

/// At least about `count` cubes, of which each satisfying assignment is in one. Each fixes the
/// first queries, or the start of them, in a way that the symmetry breaks allow. The empty cube
/// stands alone if there is nothing to split on.
std::vector<Cube> cubes_of(const Formula& formula, int count, const StopToken& stop);

/// Joins the proofs of one formula's cubes into its refutation, at `path`. Throws InvalidEvidence
/// if the cubes leave a case out.
void join_proofs(std::span<const CubeTask> tasks, const std::filesystem::path& path,
                 const StopToken& stop);

}  // namespace bpds::sat
