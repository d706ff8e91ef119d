#pragma once

#include <cstdint>
#include <string>

#include "results/result.hpp"

namespace impcheck {

/// Where a witness starts, such as "x = 1" or "every variable 0".
inline std::string initialStateText(const Witness& witness) {
  if (!witness.state.empty()) return joined(witness.state);
  return witness.partialState ? "the empty state" : "every variable 0";
}

/// The same with its input, if it has any: "x = 1 and the input 3, 4".
inline std::string startText(const Witness& witness) {
  const std::string input = listed(textsOf(witness.input), SIZE_MAX);
  return initialStateText(witness) + (input.empty() ? "" : " and the input " + input);
}

/// `b = (0 = x)`: without the brackets, the term's own operators would seem to be the binding's.
inline std::string bindingText(const std::string& name, const Phrase& phrase) {
  const std::string term = phrase.text();
  const bool confusable = term.find_first_of("=<>;") != std::string::npos;
  return name + (confusable ? " = (" + term + ")" : " = " + term);
}

}  // namespace impcheck
