#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>

namespace bpds {

/// All that depends on the operating system beyond POSIX. Each function has a portable fallback.

/// The memory that this process holds. Where the system does not tell, the most that it has held.
std::int64_t resident_megabytes();

/// What this process can still take: the least that is free in the machine, and in each control
/// group above the process.
std::int64_t free_megabytes(const std::filesystem::path& root = "/");

/// The running program's file. `remember_program` gives the fallback, from argv[0].
std::filesystem::path program_path();
void remember_program(const std::string& name);

/// Where the models and the certificates that come with bpds are, in a build or in an installation.
std::filesystem::path data_folder();

/// The variables of the environment, for a program that is started.
char** environment_variables();

/// Writes a file's buffered bytes to the disk. False on failure, with errno set.
bool flush_to_disk(std::FILE* file);

}  // namespace bpds
