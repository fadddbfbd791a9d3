#pragma once
#include <filesystem>
#include <string>

namespace bpds::verify {

/// Where the models that come with bpds are, in a build or in an installation.
std::filesystem::path shipped_models_folder();

/// `name` itself if there is such a file. Otherwise the shipped model that it names, as in
/// "models/polynomial.bpds", "polynomial.bpds" or "polynomial", and failing that, `name` again.
std::string locate_model(const std::string& name);

}  // namespace bpds::verify
