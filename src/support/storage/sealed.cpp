#include "support/storage/sealed.hpp"

#include "support/storage/digest.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/files.hpp"

namespace bpds::storage {

Sealed::Sealed(const std::filesystem::path& path, const std::string& format)
    : place_(path.string() + ":"),
      json_(formats::parse_json(formats::read_text(path), path.string())) {
  formats::require_format(root(), format);
  const std::string seal = root()["seal"].text();
  json_.erase("seal");
  if (seal != digest(formats::to_line(json_))) root().fail("the content does not match its seal");
}

void Sealed::write(const std::filesystem::path& path, const std::string& format,
                   const formats::Json& content) {
  formats::Json json{{"format", format}, {"version", 1}};
  json.update(content);
  const std::string seal = digest(formats::to_line(json));
  json["seal"] = seal;
  write_file(path, formats::to_line(json) + "\n");
}

}  // namespace bpds::storage
