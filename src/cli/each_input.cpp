#include "cli/each_input.hpp"

#include "cli/output.hpp"

namespace impcheck {

std::string nameOfText(const std::string& noun, std::size_t place, std::size_t count) {
  return "<" + noun + (count > 1 ? " " + std::to_string(place + 1) : "") + ">";
}

ExitStatus forEachInput(
    const std::vector<std::string>& inputs,
    const std::function<bool(const std::string&, Diagnostics& warnings)>& passes) {
  ExitStatus status = ExitStatus::Success;
  for (const std::string& input : inputs) {
    Diagnostics diagnostics;
    try {
      if (!passes(input, diagnostics)) status = worseOf(status, ExitStatus::Failure);
    } catch (const InputError& error) {
      diagnostics.insert(diagnostics.end(), error.diagnostics().begin(), error.diagnostics().end());
      status = ExitStatus::BadInput;
    }
    flushDiagnostics(diagnostics);
  }
  return status;
}

}  // namespace impcheck
