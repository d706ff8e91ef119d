#pragma once

#include "cli/arguments.hpp"
#include "cli/flags.hpp"

namespace impcheck {

// The groups of flags that several commands take. Each writes into `common`.

void addLanguageFlags(Flags& flags, CommonArguments& common);
void addOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats);
void addEffortFlags(Flags& flags, CommonArguments& common);
void addShardFlag(Flags& flags, CommonArguments& common);
void addVerdictOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats);

/// The formats of every command that gives verdicts.
Flags::Words verdictFormats();

/// All that `check`, `equiv` and `props` have in common.
void addCheckingFlags(Flags& flags, CommonArguments& common,
                      const Flags::Words& formats = verdictFormats());

}  // namespace impcheck
