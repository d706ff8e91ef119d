#pragma once

#include <optional>
#include <string_view>

#include "courses/protocols/exchange.hpp"
#include "courses/protocols/options.hpp"

namespace impcheck {

/// `command` after an assignment for each variable and cell of `state`, as the interpreter spells
/// it. If there is an `input`, that comes first on a line of its own, for `withInputApart`.
std::string textRequest(Terms& terms, TermId command, const NamedValues& state,
                        const InterpreterOptions& options, const std::optional<Items>& input = {});

/// For a command with the word `{}`: one that gives it the program of a request as a file in that
/// place, and the input on its standard input. Nothing for any other command.
std::optional<std::string> withInputApart(const std::string& command);

/// The lines of some output that are just a whole number.
Items numbersPrintedIn(std::string_view output);

/// Reads the output of a process that exited with status 0. Of the pairs such as `x = 1`, it takes
/// the last for each variable of the question, so traces and other chatter do no harm.
Answer readTextAnswer(std::string_view output, const Question& question);

}  // namespace impcheck
