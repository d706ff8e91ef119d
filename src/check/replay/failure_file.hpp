#pragma once

#include <string>
#include <vector>

#include "language/terms/claim.hpp"
#include "language/tokens/source.hpp"
#include "results/result.hpp"
#include "testing/search/saved_cases.hpp"

/// The file of `--failures`: a claim file in which comments say whose witness a claim is.
namespace impcheck {

struct FailureFile {
  std::vector<SavedCase> saved;
  /// The claims that are not saved witnesses.
  std::vector<Claim> others;
  std::vector<std::string> claimNames;
};

/// Throws `InputError` if it is neither empty nor a claim file.
FailureFile readFailureFile(const Source& source);

/// A witness as a claim about its one instance and state, which can follow any other such text.
struct FailureEntry {
  /// The same whenever the text is.
  std::string name;
  std::string text;
};

/// For a refuted claim: its instance, which is false.
FailureEntry failureEntry(const Result& result, const Claim& claim);
/// For a refuted property: the outcome that its left side, the reference, had.
FailureEntry failureEntry(const Result& result, const Settings& settings);

}  // namespace impcheck
