#include <algorithm>
#include <csignal>
#include <new>

#include "check/threads.hpp"
#include "cli/arguments.hpp"
#include "cli/memory_limit.hpp"
#include "cli/output.hpp"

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
  std::optional<Invocation> invocation;
  try {
    const MemoryLimit limit;
    invocation = parseArguments(words);
    if (!invocation) return ExitStatus::Success;
    CheckOptions& options = invocation->common.options;
    options.interrupt = &interrupted;
    options.jobs = std::min(options.jobs, MemoryLimit::roomForThreads());
    return std::visit([&](const auto& arguments) { return execute(arguments, invocation->common); },
                      invocation->command);
  } catch (const InputError& error) {
    for (const Diagnostic& diagnostic : error.diagnostics()) {
      // The runner reads workflow commands from both streams.
      const bool annotates = invocation && invocation->common.format == "github";
      writeError(annotates ? githubOf({true, diagnostic.file, diagnostic.line, diagnostic.column,
                                       "impcheck", diagnostic.message})
                           : render(diagnostic));
    }
  } catch (const std::bad_alloc&) {
    writeError(MemoryLimit::exhausted());
  } catch (const std::exception& error) {
    writeError(render({.message = error.what()}));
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
