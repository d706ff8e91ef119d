#pragma once

#include "check/options.hpp"
#include "interpreter/options.hpp"
#include "results/result.hpp"
#include "syntax/settings.hpp"

namespace impcheck {

/// Tests that an interpreter agrees with the reference evaluator. No run that it is sent takes more
/// than `options.fuel` iterations. Throws `InputError` if the command cannot start, or the settings
/// ask for what the protocol cannot say.
Result checkInterpreter(const InterpreterOptions& interpreter, const Settings& settings,
                        CheckOptions options);

}  // namespace impcheck
