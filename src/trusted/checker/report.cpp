#include "trusted/checker/report.hpp"

#include <cstdio>
#include <functional>
#include <new>
#include <optional>
#include <string>

#include "trusted/formats/linear_file.hpp"
#include "trusted/util/colour.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {
namespace {

const char* name_of(Status status) {
  switch (status) {
    case Status::kValid:
      return "valid";
    case Status::kInvalid:
      return "invalid";
    case Status::kUnreadable:
      return "unreadable";
    case Status::kUnknown:
      break;
  }
  return "unknown";
}

}  // namespace

formats::Json to_json(const Report& report) {
  formats::Json json{{"path", report.path},
                     {"valid", report.status == Status::kValid},
                     {"status", name_of(report.status)}};
  if (report.exponent) {
    json.update(formats::kind_json(report.exponent->first));
    json["exponent"] = report.exponent->second.get_str();
  }
  if (report.instance) json.update(formats::claim_json(*report.instance));
  if (report.measured) json.update(formats::claim_json(*report.measured));
  json["reason"] = report.reason;
  json["verified"] = report.verified;
  if (report.counterexample) json["counterexample"]["set"] = *report.counterexample;
  if (report.worst) {
    const auto& [worst, kind] = *report.worst;
    json.update(
        {{"error", worst.error.get_str()}, {"errors", kErrorsNames.at(static_cast<int>(kind))}});
    if (worst.error != 0) json["worst"] = {{"set", worst.set}, {"element", worst.element}};
  }
  if (const auto& grid = report.grid)
    json.update({{"cells", grid->cells},
                 {"unknown_cells", grid->unknown_cells},
                 {"certificates", grid->certificates},
                 {"omitted", grid->omitted}});
  return json;
}

void set_status_by(Report& report, const std::function<void()>& check) {
  const auto fail = [&](Status status, const char* reason) {
    report.status = status;
    report.reason = reason;
    report.verified.clear();
  };
  try {
    check();
  } catch (const InvalidEvidence& error) {
    fail(Status::kInvalid, error.what());
  } catch (const Unsupported& error) {
    fail(Status::kUnreadable, error.what());
    report.unsupported = true;
  } catch (const InputError& error) {
    fail(Status::kUnreadable, error.what());
  } catch (const TooLarge& error) {
    fail(Status::kUnreadable, (report.path + ": too large to check: " + error.what()).c_str());
    report.unsupported = true;
  } catch (const Undecided& error) {
    fail(Status::kUnknown, error.what());
  } catch (const std::bad_alloc&) {
    fail(Status::kUnknown, "out of memory");
  }
}

void print(const Report& report, const std::optional<formats::Json>& json, std::FILE* stream) {
  // A reason that would not fit a wide terminal beside its path gets a line of its own.
  constexpr std::size_t kScreenWidth = 120;
  if (report.status == Status::kUnreadable) print_to(stderr, "error: {}\n", report.reason);
  if (json) {
    print_to(stream, "{}\n", formats::to_line(*json));
  } else if (report.status != Status::kUnreadable) {
    const std::string verdict = report.status == Status::kValid ? coloured("valid", Colour::kGreen)
                                : report.status == Status::kInvalid
                                    ? coloured("invalid", Colour::kRed)
                                    : coloured(Verdict::kUnknown);
    const std::string first_line =
        report.path + ": invalid: " + report.reason.substr(0, report.reason.find('\n'));
    print_to(stream, "{}: {}{}{}\n", report.path, verdict,
             report.reason.empty()               ? ""
             : first_line.size() <= kScreenWidth ? ": "
                                                 : ":\n  ",
             report.reason);
    for (const std::string& statement : report.verified)
      print_to(stream, "  verified: {}\n", statement);
    for (const std::string& line : report.details) print_to(stream, "  {}\n", line);
  }
  std::fflush(stream);
}

int combined_status(int so_far, const Report& report) {
  for (const Status status : {Status::kInvalid, Status::kUnreadable, Status::kUnknown}) {
    if (so_far == static_cast<int>(status) || report.status == status)
      return static_cast<int>(status);
  }
  return static_cast<int>(Status::kValid);
}

}  // namespace bpds::checker
