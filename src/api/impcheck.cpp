#include "impcheck/impcheck.hpp"

#include "check/batch.hpp"
#include "check/check_claim.hpp"
#include "check/threads.hpp"
#include "report/formats.hpp"
#include "syntax/claim_file.hpp"

namespace impcheck {

std::string_view version() { return IMPCHECK_VERSION; }

ClaimTextReport checkClaimText(std::string_view text, const ClaimTextOptions& options) {
  const CheckOptions effort{
      .seed = options.seed, .timeout = defaultClaimSeconds, .prove = options.prove};
  ClaimTextReport answer;
  Diagnostics diagnostics;
  try {
    runOnDeepStack([&] {
      Report report{.seed = options.seed};
      for (const Claim& claim : readClaims(Source(options.fileName, text), {}, diagnostics)) {
        report.results.push_back(checkClaim(claim, effort));
      }
      answer.status = static_cast<int>(report.status());
      answer.json = jsonOf(report);
    });
  } catch (const InputError& error) {
    answer.status = static_cast<int>(ExitStatus::BadInput);
    diagnostics.insert(diagnostics.end(), error.diagnostics().begin(), error.diagnostics().end());
  }
  for (const Diagnostic& diagnostic : diagnostics) answer.diagnostics += render(diagnostic);
  return answer;
}

}  // namespace impcheck
