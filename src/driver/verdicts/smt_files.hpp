#pragma once

#include "platform/files.hpp"
#include "results/result.hpp"

namespace impcheck {

/// Writes each condition of a proof, which is its meaning and its script, to a file of its own in
/// `folder`. Throws `InputError`.
void writeConditions(Files& files, const std::string& folder, const Result& result,
                     const NamedValues& conditions);

}  // namespace impcheck
