#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/output/output.hpp"
#include "driver/requests/requests.hpp"

namespace impcheck {

/// What a command line asks for.
struct Invocation {
  std::variant<MergeRequest, CheckRequest, EquivRequest, PropsRequest, ProgramRequest, StepsRequest,
               GradeRequest, FormatRequest, LintRequest>
      request;
  Output output;
  /// For `props`: whether the properties are only listed.
  bool list = false;
};

/// Reads the command line. Gives nothing if it asked only for help or the version, which are then
/// printed. Throws `InputError`.
std::optional<Invocation> parseArguments(std::vector<std::string> words);

/// The request that the shards of `grade` were given, without its operands.
GradeRequest gradeRequestIn(const ShardStamp& stamp);

}  // namespace impcheck
