#pragma once

#include "cli/flags/flags.hpp"
#include "cli/output/output.hpp"
#include "driver/requests/requests.hpp"

namespace impcheck {

/// Where the flags that several commands take are written.
struct CommonArguments {
  RequestOptions options;
  Output output;
};

/// The settings of the language, and `--bodies`.
void addLanguageFlags(Flags& flags, CommonArguments& common);
/// `--format` and `--output`.
void addOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats);
/// `--cases`, `--fuel` and the like.
void addEffortFlags(Flags& flags, CommonArguments& common);
/// `--shard`.
void addShardFlag(Flags& flags, CommonArguments& common);
/// The output flags, and `--no-timings`.
void addVerdictOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats);

/// The formats of every command that gives verdicts.
Flags::Words verdictFormats();

/// All that `check`, `equiv` and `props` have in common.
void addCheckingFlags(Flags& flags, CommonArguments& common,
                      const Flags::Words& formats = verdictFormats());

}  // namespace impcheck
