#pragma once

#include <string>
#include <vector>

#include "language/terms/claim.hpp"
#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The claim with these clauses and this statement. `set` lines may come first.
Claim claimOf(const std::string& body);
/// The claims of a file, by its path from the top of the project.
std::vector<Claim> claimsIn(const std::string& path);
/// The verdict on `claimOf(body)`.
Result resultOf(const std::string& body, const CheckOptions& options = {});

}  // namespace impcheck
