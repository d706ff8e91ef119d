#include "support/claims.hpp"

#include "check/claims/check_claim.hpp"
#include "language/claims/claim_file.hpp"
#include "loading/load.hpp"

namespace impcheck {

Claim claimOf(const std::string& body) {
  std::size_t start = 0;
  while (body.compare(start, 4, "set ") == 0) start = body.find('\n', start) + 1;
  Diagnostics warnings;
  const Source source("test", body.substr(0, start) + "claim test\n" + body.substr(start));
  return readClaims(source, {}, warnings).front();
}

std::vector<Claim> claimsIn(const std::string& path) {
  Diagnostics warnings;
  return readClaims(loadSource(systemFiles(), IMPCHECK_SOURCE_DIR "/" + path), {}, warnings);
}

Result resultOf(const std::string& body, const CheckOptions& options) {
  return checkClaim(claimOf(body), options);
}

}  // namespace impcheck
