#pragma once

#include <string>

#include "language/tokens/source.hpp"
#include "platform/files.hpp"
#include "semantics/rule_files/rule_set.hpp"

/// Where the language meets files. The path `-` is standard input. Failures are `InputError`s.
namespace impcheck {

/// What messages call the file at `path`.
std::string nameOfFile(const std::string& path);

/// The bytes of a file, up to just past the limit on its size.
std::string loadBytes(const Files& files, const std::string& path);

/// The decoded text of a file.
Source loadSource(const Files& files, const std::string& path);

/// The rules that `--rules` names: a file if there is one, and else a shipped set.
RuleSet loadRules(const Files& files, const std::string& fileOrName, const Settings& settings,
                  Diagnostics& warnings);

}  // namespace impcheck
