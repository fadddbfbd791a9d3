#include "check/report.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <new>

#include <fmt/core.h>
#include <fmt/format.h>

#include "util/colour.hpp"
#include "util/errors.hpp"

namespace bpds::check {
using Status = Report::Status;

formats::Json to_json(const Report& report) {
  constexpr std::array kNames{"valid", "invalid", "unreadable", "unknown"};
  formats::Json json{{"path", report.path},
                     {"valid", report.status == Status::kValid},
                     {"status", kNames.at(static_cast<int>(report.status))}};
  if (report.measured) json.update(formats::claim_json(*report.measured));
  json["reason"] = report.reason;
  json["verified"] = report.verified;
  if (report.counterexample) json["counterexample"]["set"] = *report.counterexample;
  json.update(report.extra, true);
  return json;
}

Report report_on(const std::string& path, const std::function<void(Report&)>& check) {
  Report report{path};
  const auto fail = [&](Status status, const char* reason) {
    report.status = status;
    report.reason = reason;
    report.verified.clear();
  };
  try {
    check(report);
  } catch (const InvalidEvidence& error) {
    fail(Status::kInvalid, error.what());
  } catch (const Unsupported& error) {
    fail(Status::kUnreadable, error.what());
    report.unsupported = true;
  } catch (const InputError& error) {
    fail(Status::kUnreadable, error.what());
  } catch (const TooLarge& error) {
    fail(Status::kUnreadable, (path + ": too large to check: " + error.what()).c_str());
    report.unsupported = true;
  } catch (const Undecided& error) {
    fail(Status::kUnknown, error.what());
  } catch (const std::bad_alloc&) {
    fail(Status::kUnknown, "out of memory");
  }
  return report;
}

void print(const Report& report, bool json) {
  if (report.status == Status::kUnreadable) fmt::print(stderr, "error: {}\n", report.reason);
  if (json) {
    fmt::print("{}\n", formats::to_line(to_json(report)));
  } else if (report.status != Status::kUnreadable) {
    if (report.status == Status::kValid)
      fmt::print("{}: {}\n", report.path, coloured("valid", Colour::kGreen));
    if (report.status == Status::kInvalid)
      fmt::print("{}: {}: {}\n", report.path, coloured("invalid", Colour::kRed), report.reason);
    if (report.status == Status::kUnknown)
      fmt::print("{}: {}: {}\n", report.path, coloured(Verdict::kUnknown), report.reason);
    for (const std::string& statement : report.verified) fmt::print("  verified: {}\n", statement);
    for (const std::string& line : report.details) fmt::print("  {}\n", line);
  }
  std::fflush(stdout);
}

int combined_status(int so_far, const Report& report) {
  const int status = static_cast<int>(report.status);
  return so_far == 0 || status == 0 ? so_far + status : std::min(so_far, status);
}

}  // namespace bpds::check
