#pragma once

#include <filesystem>

#include "trusted/formats/certificate.hpp"

/// Writes the files of docs/reference/certificates.md.
namespace bpds::formats {

Json tree_json(const Query& query);

Json derivation_json(const Derivation& steps, const Problem& claim);

void write_scheme(const Scheme& scheme, const std::filesystem::path& path);
void write_scheme(const RandomScheme& scheme, const std::filesystem::path& path);
void write_scheme(const NamedScheme& scheme, const std::filesystem::path& path);
void write_scheme(const LinearScheme& scheme, const std::filesystem::path& path);
void write_refutation(const Refutation& refutation, const std::filesystem::path& path);

}  // namespace bpds::formats
