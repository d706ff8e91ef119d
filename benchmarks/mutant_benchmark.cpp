// Runs `agreement` on one seeded bug, and prints a JSON line with the fields that the peers print.

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>

#include "mutants/mutants.hpp"
#include "properties/property.hpp"

namespace impcheck {
namespace {

void measure(const Mutant& mutant, std::uint64_t seed) {
  const Subject subject = subjectWith(mutant.bug);
  const auto start = std::chrono::steady_clock::now();
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  // The peers stop their clocks at the first failure. Progress is last reported there too.
  double searched = 0;
  const CheckOptions options{.seed = seed,
                             .progress = [&](const auto&, auto) { searched = elapsed(); }};
  const Result result = checkProperty(propertyNamed("agreement"), subject, {}, options);
  const double whole = elapsed();
  const std::size_t nodes = witnessNodes(result);
  fmt::print(R"({{"mutant": "{}", "found": {}, "verdict": "{}", "cases": {}, "seconds": {:.6f}, )"
             R"("seconds_with_shrinking": {:.6f}, "counterexample_nodes": {}}})"
             "\n",
             mutant.name, nodes > 0, nameOf(result.verdict), result.cases.run,
             result.witness ? searched : whole, whole, nodes > 0 ? std::to_string(nodes) : "null");
}

int run(const std::vector<std::string>& words) {
  const bool lists = words.size() == 1 && words[0] == "--list";
  for (const Mutant& mutant : allMutants()) {
    if (lists) fmt::print("{} {}\n", mutant.name, nodesOf(mutant.counterexample));
    if (words.size() == 2 && words[0] == mutant.name) {
      measure(mutant, std::strtoull(words[1].c_str(), nullptr, 10));
      return 0;
    }
  }
  if (!lists) fmt::print(stderr, "usage: mutant_benchmark NAME SEED | --list\n");
  return lists ? 0 : 2;
}

}  // namespace
}  // namespace impcheck

int main(int argc, char** argv) { return impcheck::run({argv + 1, argv + argc}); }
