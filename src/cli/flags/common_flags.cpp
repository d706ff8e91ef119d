#include "cli/flags/common_flags.hpp"

#include <fmt/core.h>

#include <random>

#include "cli/flags/shard_stamp.hpp"
#include "cli/output/output.hpp"
#include "language/messages/diagnostic.hpp"

namespace impcheck {

void addLanguageFlags(Flags& flags, CommonArguments& common) {
  flags.heading("Language (the default comes first)");
  for (const SettingSpelling& spelling : settingSpellings()) {
    flags.value(
        fmt::format("--{}", spelling.name), Flags::alternatives(spelling.values),
        std::string(spelling.meaning), [&common, name = spelling.name](const std::string& word) {
          const std::string earlier =
              name == "with" ? extensionList(common.options.settings.with) + "," : "";
          if (const auto problem = applySetting(common.options.settings, name, earlier + word))
            throw InputError(*problem);
        });
  }
  flags.choice("--bodies", {"single", "greedy"}, "Whether `while b do c1; c2` has c2 in its body",
               [&common](std::size_t place) { common.options.greedyBodies = place == 1; });
}

void addOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats) {
  flags.heading("Output");
  flags.choice("--format", formats, "The form of the results",
               [&common, formats](std::size_t place) { common.output.format = formats[place]; });
  flags.text("-o,--output", "FILE", common.output.path, "Write the results to a file");
}

void addEffortFlags(Flags& flags, CommonArguments& common) {
  CheckOptions& options = common.options.effort;
  flags.heading("Effort");
  flags.value("--cases", "N", "Cases for each claim or property (10000)",
              [&common, &options](const std::string& word) {
                common.options.casesGiven = true;
                options.cases = wholeNumberOf("--cases", word, 1, vastCount);
                options.finishTesting = !options.timeout;
              });
  flags.value("--fuel", "N", "Loop iterations and calls for each run (100)",
              [&common](const std::string& word) {
                common.options.fuelGiven = true;
                common.options.effort.fuel = wholeNumberOf("--fuel", word, 1, vastCount);
              });
  flags.number("--size", options.size, 1, 100'000, "Mean nodes of a generated program (30)");
  flags.value("--seed", "N|random", "The seed of the cases (1)",
              [&options](const std::string& word) {
                options.seed = word == "random" ? std::random_device()()
                                                : wholeNumberOf("--seed", word, 0, UINT64_MAX);
                if (word == "random") writeError(fmt::format("seed {}\n", options.seed));
              });
  flags.number("-j,--jobs", options.jobs, 1, 1024, "Threads (one for each core)");
  flags.value("--timeout", "SECONDS", "Wall time for each claim (10) or property (none)",
              [&options](const std::string& word) {
                options.timeout = secondsOf("--timeout", word);
                options.finishTesting = false;
              });
  flags.toggle("--no-prove", options.prove, "Only test", false);
}

void addShardFlag(Flags& flags, CommonArguments& common) {
  flags.value("--shard", "I/N", "Do only share I of N, for `merge` to join",
              [&common](const std::string& word) { common.options.stamp = {shardNamed(word)}; });
}

void addVerdictOutputFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats) {
  addOutputFlags(flags, common, formats);
  flags.toggle("--no-timings", common.options.timings,
               "Leave out times, so that the report never varies", false);
}

Flags::Words verdictFormats() { return {"text", "json", "junit", "markdown", "html", "github"}; }

void addCheckingFlags(Flags& flags, CommonArguments& common, const Flags::Words& formats) {
  addEffortFlags(flags, common);
  flags.value("--duration", "TIME", "Go on testing for this long in all, such as 90, 10m or 2h",
              [&common](const std::string& word) {
                common.options.effort.duration = secondsOf("--duration", word);
              });
  addShardFlag(flags, common);
  flags.text("--failures", "FILE", common.options.failures,
             "Keep witnesses in this claim file, and try them first");
  flags.text("--emit-smt", "DIR", common.options.smtFolder,
             "Write the conditions of proofs as SMT-LIB");
  addLanguageFlags(flags, common);
  addVerdictOutputFlags(flags, common, formats);
}

}  // namespace impcheck
