#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "trusted/checker/byte_stream.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

/// Each target may refuse its input in our three ways, and in no other.
void fuzz_all_sizes(std::string bytes);
void fuzz_certificate(std::string bytes);
void fuzz_dimacs(std::string bytes);
void fuzz_grid(std::string bytes);
void fuzz_lrat(std::string bytes);
void fuzz_matrix(std::string bytes);
void fuzz_model(std::string bytes);
void fuzz_record(std::string bytes);
void fuzz_solver_model(std::string bytes);

class StringStream {
 public:
  explicit StringStream(std::string bytes) : bytes_(std::move(bytes)) {}
  bpds::checker::ByteStream& operator*() { return stream_; }

 private:
  std::string bytes_;
  bpds::FileHandle file_{fmemopen(bytes_.data(), bytes_.size(), "r")};
  bpds::checker::ByteStream stream_ = bpds::checker::ByteStream::of_text(file_.get(), "input");
};
