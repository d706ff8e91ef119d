#include <algorithm>
#include <csignal>
#include <new>

#include "cli/arguments.hpp"
#include "cli/input_errors.hpp"
#include "cli/memory_limit.hpp"
#include "platform/threads.hpp"

namespace impcheck {
namespace {

// A signal handler has no other way to reach the program.
std::atomic<bool> interrupted;  // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

/// The first Ctrl-C or SIGTERM asks the work to stop and report. A second one kills.
void catchSignals() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupted = true; };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  action.sa_handler = SIG_IGN;  // a closed pipe is then an error like any other
  action.sa_flags = 0;
  sigaction(SIGPIPE, &action, nullptr);
}

ExitStatus runCommandLine(const std::vector<std::string>& words) {
  try {
    const MemoryLimit limit;
    std::optional<Invocation> invocation = parseArguments(words);
    if (!invocation) return ExitStatus::Success;
    CheckOptions& options = invocation->common.options;
    options.interrupt = &interrupted;
    options.jobs = std::min(options.jobs, MemoryLimit::roomForThreads());
    return std::visit([&](const auto& arguments) { return execute(arguments, invocation->common); },
                      invocation->command);
  } catch (const MissingOperand& error) {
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
  impcheck::catchSignals();
  auto status = impcheck::ExitStatus::BadInput;
  impcheck::runOnDeepStack([&] { status = impcheck::runCommandLine({argv + 1, argv + argc}); });
  return static_cast<int>(status);
}
