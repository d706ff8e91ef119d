#include <algorithm>

#include "check/claims/check_claim.hpp"
#include "courses/submissions/assignment.hpp"
#include "driver/commands/driver.hpp"
#include "driver/verdicts/illustrators.hpp"
#include "driver/verdicts/workload.hpp"
#include "language/claims/claim_file.hpp"
#include "language/messages/suggestion.hpp"
#include "platform/path.hpp"

namespace impcheck {
namespace {

/// Passes over hidden entries, and links to folders.
void addClaimFiles(const Files& files, const std::string& folder, std::vector<std::string>& found,
                   std::error_code& error) {
  for (const std::string& entry : files.entriesOf(folder, error)) {
    if (error || fileNameOf(entry).starts_with('.')) continue;
    if (files.kindOfEntry(entry, error) == FileKind::Folder) {
      addClaimFiles(files, entry, found, error);
    } else if (extensionOf(entry) == ".claims" && files.kindOf(entry) != FileKind::Folder) {
      found.push_back(entry);
    }
  }
}

/// The paths, with each folder replaced by the claim files below it, in the order of their names.
std::vector<std::string> claimFilesAt(const Files& files, const std::vector<std::string>& paths) {
  std::vector<std::string> all;
  for (const std::string& path : paths) {
    if (files.kindOf(path) != FileKind::Folder) {
      all.push_back(path);
      continue;
    }
    std::vector<std::string> found;
    std::error_code error;
    addClaimFiles(files, path, found, error);
    if (error)
      throw InputError(Diagnostic{.message = "cannot read: " + error.message(), .file = path});
    if (found.empty())
      throw InputError(Diagnostic{.message = "this folder has no .claims file", .file = path});
    std::sort(found.begin(), found.end());
    all.insert(all.end(), found.begin(), found.end());
  }
  return all;
}

/// The claims of a file. An assignment has none to check, which is an error only if it was `named`.
std::vector<Claim> claimsToCheck(const Files& files, const std::string& file, bool named,
                                 const RequestOptions& options, Diagnostics& warnings) {
  const Source source = loadSource(files, file);
  try {
    return readClaims(source, options.settings, warnings, options.greedyBodies);
  } catch (const InputError&) {
    if (!looksLikeAssignment(source)) throw;
  }
  warnings.clear();
  if (named) refuseAssignment(source);
  // A broken one is not passed over, since it may as well be a claim file with a stray line.
  Diagnostics ignored;
  readAssignment(files, source, options.settings, ignored, options.greedyBodies);
  warnings = {{Diagnostic::Severity::Warning, std::string(isAnAssignment) + ", and is skipped",
               source.name()}};
  return {};
}

std::vector<Claim> typedClaims(const CheckRequest& request, std::size_t place,
                               Diagnostics& warnings) {
  const Source source(request.claims.nameOfText("claim", place), request.claims.words[place]);
  std::vector<Claim> claims = readTypedClaims(source, request.clauses, request.options.settings,
                                              warnings, request.options.greedyBodies);
  // Typed claims all have the same name, so only their places tell them apart.
  if (request.claims.words.size() > 1 && claims.front().file.empty()) {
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

VerdictReport Driver::check(const CheckRequest& request) {
  const std::vector<std::string>& words = request.claims.words;
  const bool texts = request.claims.areTexts;
  if (words.empty()) throw MissingOperand("check takes one or more claim files, or -e and a claim");
  if (!texts && !request.clauses.empty()) {
    throw InputError("--" + request.clauses.front().word +
                     " goes with -e; in a file, write it as a clause");
  }
  std::vector<Claim> claims;
  Diagnostics warnings;
  Diagnostics errors;
  const std::vector<std::string> inputs = texts ? words : claimFilesAt(files_, words);
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    try {
      const bool named = std::find(words.begin(), words.end(), inputs[i]) != words.end();
      for (Claim& claim :
           texts ? typedClaims(request, i, warnings)
                 : claimsToCheck(files_, inputs[i], named, request.options, warnings)) {
        claims.push_back(std::move(claim));
      }
    } catch (const InputError& error) {
      errors.insert(errors.end(), error.diagnostics().begin(), error.diagnostics().end());
      // A mistake in a flag would be found again with each text.
      if (texts && errors.back().file.starts_with("--")) break;
    }
    progress_.flush(warnings);
  }
  if (!errors.empty()) throw InputError(errors);
  if (claims.empty()) throw InputError("there are no claims to check");
  if (!request.only.empty()) keepOnly(claims, request.only);
  return checkClaims(std::move(claims), request.options);
}

VerdictReport Driver::checkClaims(std::vector<Claim> claims, RequestOptions options) {
  const auto kept = std::make_shared<const std::vector<Claim>>(std::move(claims));
  Workload work{.illustrate = claimIllustrator(kept, options.effort), .claims = *kept};
  for (const Claim& claim : *kept) work.add(claim);
  if (options.stamp) {
    // Claims may come from standard input, of which the flags say nothing.
    options.stamp->run.emplace_back("the checksum of the claims", checksumOfClaims(*kept));
    const auto divisible = [&](const Claim& claim) {
      return hasCasesToShare(claim, options.effort);
    };
    if (kept->size() < options.stamp->shard.count &&
        std::all_of(kept->begin(), kept->end(), divisible)) {
      work.split = Split::Cases;
    }
  }
  return runWorkload(work, options, files_, progress_);
}

}  // namespace impcheck
