#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "language/terms/term.hpp"
#include "language/tokens/source.hpp"
#include "semantics/runtime/value.hpp"

namespace impcheck {

/// The values that a user gives to some variables.
using GivenValues = std::vector<std::pair<Var, Value>>;

/// Reads a state such as `x=3,a=[5,0,7],b[2]=7` or `[x ↦ 3]`, and marks its arrays in `terms`. An
/// array of zeros is left out, since a blank state has it. Throws `InputError`.
GivenValues readState(const Source& source, Terms& terms, bool naturals);

/// Reads numbers with commas or spaces between them, such as an input. Throws `InputError`.
std::vector<Integer> readNumbers(const Source& source, bool naturals);

/// A number, or an array as `[5, 0, 7]` or `[-1: 5, 90: 7, else: 1]`. An unset value is empty.
std::string textOf(const Value& value);

/// The reverse, for a stored file; nothing if the text is not of that form.
std::optional<Value> valueOfText(std::string_view text);

/// The cells that the text of an array lists, by index, and then `else` unless that is 0.
std::vector<std::pair<std::string, std::string>> cellsOf(std::string_view arrayText);

inline bool isArrayText(std::string_view text) { return text.starts_with('['); }

}  // namespace impcheck
