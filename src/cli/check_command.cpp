#include <algorithm>
#include <filesystem>

#include "cli/arguments.hpp"
#include "cli/each_input.hpp"
#include "cli/illustrators.hpp"
#include "cli/input_errors.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "courses/submissions/assignment.hpp"
#include "language/claims/claim_file.hpp"
#include "language/terms/suggestion.hpp"

namespace impcheck {
namespace {

/// The paths, with each folder replaced by the claim files below it, in the order of their names.
std::vector<std::string> claimFilesAt(const std::vector<std::string>& paths) {
  namespace fs = std::filesystem;
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (!fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    const auto first = static_cast<std::ptrdiff_t>(files.size());
    for (fs::recursive_directory_iterator entry(path, error), end; !error && entry != end;
         entry.increment(error)) {
      if (entry->path().filename().string().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->path().extension() == ".claims" && !entry->is_directory()) {
        files.push_back(entry->path().string());
      }
    }
    if (error)
      throw InputError(Diagnostic{.message = "cannot read: " + error.message(), .file = path});
    if (files.begin() + first == files.end())
      throw InputError(Diagnostic{.message = "this folder has no .claims file", .file = path});
    std::sort(files.begin() + first, files.end());
  }
  return files;
}

/// The claims of a file. An assignment has none to check, which is an error only if it was `named`.
std::vector<Claim> claimsToCheck(const std::string& file, bool named, const CommonArguments& common,
                                 Diagnostics& warnings) {
  const Source source = Source::fromFile(file);
  try {
    return readClaims(source, common.settings, warnings, common.greedyBodies);
  } catch (const InputError&) {
    if (!looksLikeAssignment(source)) throw;
  }
  warnings.clear();
  if (named) refuseAssignment(source);
  // A broken one is not passed over, since it may as well be a claim file with a stray line.
  Diagnostics ignored;
  readAssignment(source, common.settings, ignored, common.greedyBodies);
  warnings = {{Diagnostic::Severity::Warning, std::string(isAnAssignment) + ", and is skipped",
               source.name()}};
  return {};
}

std::vector<Claim> typedClaims(const CheckArguments& arguments, std::size_t place,
                               const CommonArguments& common, Diagnostics& warnings) {
  const Source source(nameOfText("claim", place, arguments.files.size()), arguments.files[place]);
  std::vector<Claim> claims =
      readTypedClaims(source, arguments.clauses, common.settings, warnings, common.greedyBodies);
  // Several have the same name, so their places have to tell them apart.
  if (arguments.files.size() > 1 && claims.front().file.empty()) {
    claims.front().file = source.name();
    claims.front().line = 1;
  }
  return claims;
}

void keepOnly(std::vector<Claim>& claims, const std::vector<std::string>& lists) {
  std::vector<std::string_view> known;
  known.reserve(claims.size());
  for (const Claim& claim : claims) known.push_back(claim.name);
  std::vector<std::string_view> wanted;
  for (std::string_view list : lists) {
    do {
      wanted.push_back(list.substr(0, list.find(',')));
      list.remove_prefix(std::min(list.size(), wanted.back().size() + 1));
      if (std::find(known.begin(), known.end(), wanted.back()) == known.end()) {
        throw InputError(unknownWord("claim", wanted.back(), known));
      }
    } while (!list.empty());
  }
  std::erase_if(claims, [&](const Claim& claim) {
    return std::find(wanted.begin(), wanted.end(), claim.name) == wanted.end();
  });
}

}  // namespace

ExitStatus execute(const CheckArguments& arguments, const CommonArguments& common) {
  if (arguments.files.empty())
    throw MissingOperand("check takes one or more claim files, or -e and a claim");
  if (!arguments.texts && !arguments.clauses.empty()) {
    throw InputError("--" + arguments.clauses.front().word +
                     " goes with -e; in a file, write it as a clause");
  }
  std::vector<Claim> claims;
  Diagnostics warnings;
  Diagnostics errors;
  const std::vector<std::string> inputs =
      arguments.texts ? arguments.files : claimFilesAt(arguments.files);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    try {
      const bool named = std::find(arguments.files.begin(), arguments.files.end(), inputs[i]) !=
                         arguments.files.end();
      for (Claim& claim : arguments.texts ? typedClaims(arguments, i, common, warnings)
                                          : claimsToCheck(inputs[i], named, common, warnings)) {
        claims.push_back(std::move(claim));
      }
    } catch (const InputError& error) {
      errors.insert(errors.end(), error.diagnostics().begin(), error.diagnostics().end());
      // A mistake in a flag would be found again with each text.
      if (arguments.texts && errors.back().file.starts_with("--")) break;
    }
    flushDiagnostics(warnings);
  }
  if (!errors.empty()) throw InputError(errors);
  if (claims.empty()) throw InputError("there are no claims to check");
  if (!arguments.only.empty()) keepOnly(claims, arguments.only);
  return reportVerdicts(claims, illustrating(claims, common));
}

}  // namespace impcheck
