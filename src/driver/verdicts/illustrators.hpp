#pragma once

#include <memory>
#include <vector>

#include "driver/requests/requests.hpp"
#include "results/illustration.hpp"
#include "semantics/rule_files/rule_set.hpp"

/// The runs and charts that a page shows beside a result. They are costly, so each is made only
/// when a page asks for it.
namespace impcheck {

/// For the results of these claims.
Illustrator claimIllustrator(std::shared_ptr<const std::vector<Claim>> claims,
                             const CheckOptions& effort);
/// For the results of the built-in properties.
Illustrator propertyIllustrator(const RequestOptions& options);
/// For the results of these rule sets. With none, as for an outside interpreter, only the reference
/// has a run to show.
Illustrator ruleIllustrator(std::shared_ptr<const std::vector<RuleSet>> sets,
                            const Settings& settings);

}  // namespace impcheck
