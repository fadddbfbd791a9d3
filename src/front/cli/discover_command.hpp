#pragma once

#include "front/cli/command.hpp"
#include "front/entry/discovering.hpp"
#include "support/formats/output_file.hpp"

namespace bpds::cli {

/// --dimension, --directions and --parts.
Flags space_flags();
discover::Question read_discover_question(const Arguments& arguments);

/// The file of --output, opened before the search so that a bad path is refused at once.
formats::OutputFile open_model_output(const Arguments& arguments);

/// Writes the model, prints the result as text or as --json, and returns the exit status.
int deliver_discovery(const entry::Published<entry::Discovered>& published,
                      formats::OutputFile& output, const Arguments& arguments,
                      const formats::Json& more_fields = formats::Json::object());

}  // namespace bpds::cli
