#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "discover/obstruction.hpp"
#include "discover/question.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::discover {

/// How far a search has come. It is what a checkpoint holds, and what a job hands back.
struct Record {
  struct Searched {
    /// With at most so many parts, no candidate has a smaller exponent than `best`.
    int parts = 0;
    /// The same, but for candidates that were past the limits of the proof.
    int parts_tried = 0;
    std::vector<Obstruction> obstructions = {};
  };

  /// It is proved again before it is used.
  std::optional<Candidate> best;
  /// By the name of the space.
  std::map<std::string, Searched> spaces;
};

formats::Json question_json(const Question& question);
formats::Json record_json(const Record& record);
/// These throw InputError.
Question read_question(const formats::Field& object);
Record read_record(const formats::Field& object, const Question& question);

}  // namespace bpds::discover
