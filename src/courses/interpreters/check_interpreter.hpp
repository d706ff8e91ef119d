#pragma once

#include "courses/protocols/options.hpp"
#include "language/terms/settings.hpp"
#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// Tests that an interpreter agrees with the reference evaluator. No run that it is sent takes more
/// than `options.fuel` iterations. Throws `InputError` if the command cannot start, or the settings
/// ask for what the protocol cannot say.
Result checkInterpreter(InterpreterOptions interpreter, const Settings& settings,
                        CheckOptions options);

}  // namespace impcheck
