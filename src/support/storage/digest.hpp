#pragma once

#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <string_view>

struct XXH3_state_s;

/// Digests reveal damage and mix-ups. They are no defence against forgery: the checker is.
namespace bpds::storage {

class Digester {
 public:
  Digester();
  void add(std::string_view bytes);
  [[nodiscard]] std::string value() const;

 private:
  std::shared_ptr<XXH3_state_s> state_;
};

std::string digest(std::string_view bytes);

/// Of a file's bytes, or of the names and bytes of all files below a folder, apart from the entries
/// named in `passed_over`.
std::string digest_of_path(const std::filesystem::path& path,
                           const std::set<std::string>& passed_over = {});

}  // namespace bpds::storage
