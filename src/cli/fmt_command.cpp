#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "cli/arguments.hpp"
#include "cli/each_input.hpp"
#include "cli/output.hpp"
#include "courses/submissions/assignment.hpp"
#include "language/formatting/formatting.hpp"
#include "platform/replace_file.hpp"

namespace impcheck {
namespace {

[[noreturn]] void refuseToFormat(const std::string& file, std::string message) {
  throw InputError(Diagnostic{.message = std::move(message), .file = file});
}

/// Does to one input what the flags ask for. False if `--check` finds that it would change.
bool formatOne(const std::string& input, const FmtArguments& arguments, bool greedyBodies,
               Diagnostics& warnings) {
  const std::string bytes = arguments.texts ? input : readBytes(input);
  const Source source(arguments.texts ? "<program>" : Source::nameOfFile(input), bytes);
  refuseAssignment(source);
  const std::string text = canonicalText(source, warnings, greedyBodies);
  flushDiagnostics(warnings);
  if (!arguments.check && !arguments.write) {
    writeOutput(text);
    return true;
  }
  if (source.fencedBlocks() > 1) {
    refuseToFormat(source.name(),
                   "the code is in several Markdown blocks, so it cannot be formatted in place");
  }
  const std::string whole = source.withCode(text);
  if (whole == bytes || (arguments.texts && whole == bytes + '\n')) return true;
  if (arguments.check) {
    const auto differs =
        std::mismatch(bytes.begin(), bytes.end(), whole.begin(), whole.end()).first;
    writeOutput(fmt::format("{}:{}: not in canonical form\n", printable(source.name()),
                            std::count(bytes.begin(), differs, '\n') + 1));
    return false;
  }
  if (const std::error_code error = replaceFile(input, whole)) {
    refuseToFormat(input, "cannot write the file, which is left as it was: " + error.message());
  }
  return true;
}

}  // namespace

ExitStatus execute(const FmtArguments& arguments, const CommonArguments& common) {
  const std::vector<std::string>& inputs = arguments.inputs;
  if (inputs.empty()) throw InputError("fmt takes program or claim files, - or -e TEXT");
  if (arguments.check && arguments.write)
    throw InputError("--check and --write do not go together");
  if (arguments.write && (arguments.texts || std::count(inputs.begin(), inputs.end(), "-") > 0)) {
    throw InputError("--write needs files, not a text or standard input");
  }
  if (!arguments.check && !arguments.write && inputs.size() > 1) {
    throw InputError("fmt prints one file at a time; for several, use --write or --check");
  }
  return forEachInput(inputs, [&](const std::string& input, Diagnostics& warnings) {
    return formatOne(input, arguments, common.greedyBodies, warnings);
  });
}

}  // namespace impcheck
