#include <algorithm>
#include <new>

#include "cli/commands/execute.hpp"
#include "cli/commands/memory_limit.hpp"
#include "cli/output/input_errors.hpp"
#include "platform/console.hpp"
#include "platform/threads.hpp"

namespace impcheck {
namespace {

ExitStatus runCommandLine(const std::vector<std::string>& words,
                          const std::atomic<bool>& interrupted) {
  try {
    const MemoryLimit limit;
    std::optional<Invocation> invocation = parseArguments(words);
    if (!invocation) return ExitStatus::Success;
    CheckOptions& effort = std::visit(
        [](auto& request) -> CheckOptions& { return request.options.effort; }, invocation->request);
    effort.interrupt = &interrupted;
    effort.jobs = std::min(effort.jobs, MemoryLimit::roomForThreads());
    return execute(*invocation);
  } catch (const MissingOperand& error) {
    // The file after `--output` may have been meant as the operand, so it is left alone.
    reportErrors(error.diagnostics(), words, false);
  } catch (const InputError& error) {
    reportErrors(error.diagnostics(), words, true);
  } catch (const std::bad_alloc&) {
    reportErrors({MemoryLimit::exhausted()}, words, true);
  } catch (const std::exception& error) {
    reportErrors({{.message = error.what()}}, words, true);
  }
  return ExitStatus::BadInput;
}

}  // namespace
}  // namespace impcheck

int main(int argc, char** argv) {
  const std::atomic<bool>& interrupted = impcheck::catchInterrupts();
  auto status = impcheck::ExitStatus::BadInput;
  impcheck::runOnDeepStack([&] {
    status = impcheck::runCommandLine({argv + 1, argv + argc}, interrupted);
  });
  return static_cast<int>(status);
}
