#pragma once

#include <cstdio>

#include "front/cli/command.hpp"
#include "front/entry/solving.hpp"
#include "solve/answer_json.hpp"
#include "trusted/util/console.hpp"

namespace bpds::cli {

void print_text(const solve::Answer& answer);
void print_text(const solve::Optimum& optimum);
void print_text(const solve::Count& count);
void print_text(const solve::RandomAnswer& answer);

/// Prints a result as text or as --json, and returns the exit status.
template <typename Result>
int deliver(const entry::Published<Result>& published, const Arguments& arguments,
            const formats::Json& more_fields = formats::Json::object()) {
  formats::Json json = solve::to_json(published.result);
  json.update(more_fields);
  if (arguments.has("--json")) print_out("{}\n", formats::to_line(json));
  if (!arguments.has("--json")) print_text(published.result);
  std::fflush(stdout);
  published.require_written();
  if (published.aside)
    print_to(stderr, "moved the folder's earlier certificate to {}\n", published.aside->string());
  if (published.folder && !arguments.has("--json"))
    print_out("\ncertificate: {}\n", published.folder->string());
  if (json["verdict"] == "unknown") return kUnknown;
  return !arguments.has("--sat-exit-codes") ? kAnswered : json["verdict"] == "exists" ? 10 : 20;
}

}  // namespace bpds::cli
