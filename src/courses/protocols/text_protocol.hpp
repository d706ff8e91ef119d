#pragma once

#include <string_view>

#include "courses/protocols/exchange.hpp"
#include "courses/protocols/options.hpp"

namespace impcheck {

/// `command` after an assignment for each variable of `state`, as the interpreter spells it.
std::string textRequest(Terms& terms, TermId command, const NamedValues& state,
                        const InterpreterOptions& options);

/// Reads the output of a process that exited with status 0. Of the pairs such as `x = 1`, it takes
/// the last for each variable of the question, so traces and other chatter do no harm.
Answer readTextAnswer(std::string_view output, const Question& question);

}  // namespace impcheck
