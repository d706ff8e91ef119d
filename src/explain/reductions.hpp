#pragma once

#include "explain/listings.hpp"

namespace impcheck {

/// Adds the outcome of an expression under normal order to a report, and its steps if asked to.
void reduceInNormalOrder(const ShownRun& run, bool showsSteps, RunReport& report);

/// Adds the graph of an expression's reductions in every order to a report.
void listAllOrders(const ShownRun& run, RunReport& report);

}  // namespace impcheck
