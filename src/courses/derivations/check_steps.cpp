#include "courses/derivations/check_steps.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/unicode.hpp"
#include "courses/derivations/candidate_rules.hpp"
#include "courses/derivations/checkers.hpp"
#include "courses/derivations/preparation.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/rule_run.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

constexpr std::uint64_t samplesOfAnArbitraryState = 200;

std::vector<Integer> numeralsOf(const WrittenDerivation& written) {
  std::vector<Integer> numerals;
  forEachNode(written.terms, written.start.term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Num) numerals.push_back(written.terms.valueOf(node));
  });
  return numerals;
}

/// A value for the derivation's arbitrary state. Sample 0 is all zeros. Later samples alternate
/// between small values, larger ones, and values near the program's numerals.
State sampleState(const WrittenDerivation& written, const Settings& settings,
                  const std::vector<Integer>& numerals, std::uint64_t sample) {
  State state(written.terms.nameCount(), settings);
  if (written.arbitraryState.empty()) return state;
  Random random(1, sample);
  const std::int64_t largest = sample % 2 == 0 ? static_cast<std::int64_t>(sample * sample) : 2;
  const auto draw = [&] {
    Integer value = random.between(settings.naturals ? 0 : -largest, largest);
    if (sample % 4 != 3 || numerals.empty()) return value;
    Integer near = random.oneOf(numerals) + Integer(random.chance(60) ? 0 : random.between(-1, 1));
    return !settings.naturals || !near.isNegative() ? near : value;
  };
  for (std::uint32_t i = 0; i < state.width(); ++i) {
    if (!written.terms.isArray(Var{i})) {
      state[Var{i}] = draw();
      continue;
    }
    constexpr std::int64_t cellsDrawn = 4;
    Array array(draw());
    for (std::int64_t index = 0; index < cellsDrawn; ++index) array.set(index, draw());
    state.valueOf(Var{i}) = Value(std::move(array), State::blank(settings));
  }
  return state;
}

StepsFinding findingBy(const CandidateRules& rules, const WrittenDerivation& written,
                       const Budget& budget, ShippedLabels& labels) {
  const std::vector<Integer> numerals = numeralsOf(written);
  const auto fromSample = [&](std::uint64_t sample) {
    return rules.check(sampleState(written, rules.settings, numerals, sample), budget, labels);
  };
  StepsFinding first = fromSample(0);
  if (written.arbitraryState.empty()) return first;
  const auto withCaveat = [&](StepsFinding finding) {
    finding.rows.emplace_back(
        "note",
        fmt::format("{0} is not defined, so it stands for any state, such as the one shown; "
                    "`state {0} = {{…}}` picks one",
                    written.arbitraryState));
    return finding;
  };
  for (std::uint64_t i = 1; first.verdict == Verdict::Proved && i < samplesOfAnArbitraryState;
       ++i) {
    StepsFinding other = fromSample(i);
    if (other.verdict != Verdict::Proved) first = std::move(other);
  }
  if (first.verdict != Verdict::Proved) return withCaveat(std::move(first));
  first.verdict = Verdict::Tested;
  first.rows = {{"checked", fmt::format("{} by {}, for several states {}", first.rows[0].second,
                                        rules.name, written.arbitraryState)}};
  return first;
}

bool isNegativeSomewhere(const Value& value) {
  if (!value.isArray()) return value.number().isNegative();
  return value.array().otherwise().isNegative() ||
         std::ranges::any_of(value.array().cells(),
                             [](const auto& cell) { return cell.second.isNegative(); });
}

[[noreturn]] void refuse(const WrittenDerivation& written, const Source& source,
                         std::string message) {
  throw InputError(Diagnostic{
      .message = std::move(message), .file = source.name(), .line = written.line, .column = 1});
}

void describeStart(const WrittenDerivation& written, const Settings& settings,
                   CheckedDerivation& checked) {
  checked.start = Phrase(written.terms, written.start.term);
  checked.input.assign(written.start.io.unread().begin(), written.start.io.unread().end());
  checked.hasPrinted = !written.start.io.output().empty();
  for (const auto& [variable, value] : written.start.values) {
    const bool isBlank =
        written.terms.isArray(variable) ? !value.isArray() : value == Value(State::blank(settings));
    if (isBlank && !written.start.arbitrary) continue;
    checked.state.emplace_back(written.terms.name(variable), value);
  }
  checked.result.statement = fmt::format("a derivation from ⟨{}, {}{{{}}}⟩", checked.start.text(),
                                         written.arbitraryState, joined(checked.state));
  checked.leaps = std::ranges::any_of(written.steps,
                                      [](const WrittenStep& step) { return !step.count.isOne(); });
}

std::string unknownRulesWarning(const std::vector<std::string>& names, const std::string& rules) {
  constexpr std::size_t mostCharacters = 200;
  const std::set<std::string> distinct(names.begin(), names.end());
  return fmt::format("these names are not among {}, and were not checked: {}", rules,
                     shortened(fmt::format("{}", fmt::join(distinct, ", ")), mostCharacters));
}

/// Checks by the first candidate under which the derivation is right, or else by the one under
/// which it gets furthest. Rule sets also differ on where a run ends, so one under which the
/// derivation is complete is preferred.
CheckedDerivation checkBySomeRules(const WrittenDerivation& written, const Source& source,
                                   const std::vector<CandidateRules>& all, const Deadline& deadline,
                                   ShippedLabels& labels) {
  if (all.empty())
    refuse(written, source, "this is a sequence of small steps, but the rules are big-step");
  const Budget budget{.fuel = 100'000, .numberBits = 1 << 20, .deadline = &deadline};
  const CandidateRules* chosen = nullptr;
  StepsFinding best;
  for (const CandidateRules& rules : all) {
    for (const auto& entry : written.start.values) {
      if (rules.settings.naturals && isNegativeSomewhere(entry.second))
        refuse(written, source, "under `numbers nat`, no variable is negative");
    }
    StepsFinding finding = findingBy(rules, written, budget, labels);
    const bool refuted = finding.verdict == Verdict::Refuted;
    const bool winsATie = !refuted || finding.miss < best.miss;
    if (chosen != nullptr && finding.rightSteps < best.rightSteps + (winsATie ? 0 : 1)) continue;
    if (chosen != nullptr && best.verdict != Verdict::Refuted && !finding.ends) continue;
    chosen = &rules;
    best = std::move(finding);
    if (best.complete || best.verdict == Verdict::Unknown) break;
  }
  allowForRenaming(written, budget, best);
  CheckedDerivation checked{
      .kind = best.isTree ? CheckedDerivation::Kind::Tree : CheckedDerivation::Kind::Sequence,
      .result = {.line = written.line, .verdict = best.verdict, .method = chosen->name},
      .complete = best.complete};
  describeStart(written, chosen->settings, checked);
  Result& result = checked.result;
  if (!best.unknownRules.empty())
    result.warnings = {unknownRulesWarning(best.unknownRules, chosen->name)};
  if (best.verdict == Verdict::Tested) {
    result.method = "testing";
    result.cases = {.run = samplesOfAnArbitraryState, .decided = samplesOfAnArbitraryState};
  }
  if (best.verdict == Verdict::Proved || best.verdict == Verdict::Tested) {
    result.proof = std::move(best.rows);
    return checked;
  }
  result.line = best.line;
  result.notes = std::move(best.rows);
  if (best.verdict == Verdict::Unknown) {
    result.reason = "a step could not be decided by " + chosen->name;
    result.timedOut = deadline.passed() && !deadline.interrupted();
  }
  return checked;
}

}  // namespace

std::optional<Kind> missingRuleFor(const RuleSet& rules, Terms terms, TermId program,
                                   const GivenValues& values) {
  State state(terms.nameCount(), rules.settings);
  for (const auto& [variable, value] : values) state.valueOf(variable) = value;
  RuleRun run(terms, rules);
  Outcomes outcomes;
  run.run(program, state, {.fuel = 1000}, outcomes);
  for (const Outcome& outcome : outcomes) {
    if (outcome.ending() != Ending::Stuck) continue;
    const RuleRun::End end = run.ends()[static_cast<std::size_t>(&outcome - outcomes.begin())];
    if (const auto missing = run.missingRule(run.visits()[end.visit].goal)) return missing;
  }
  return {};
}

std::vector<CheckedDerivation> checkSteps(const Source& source, const StepsOptions& options,
                                          const CheckOptions& effort, Diagnostics& warnings) {
  const auto start = Deadline::Clock::now();
  const Deadline deadline(effort.timeout, effort.interrupt);
  CandidateRuleFinder candidates(options);
  ShippedLabels labels;
  std::vector<CheckedDerivation> all;
  for (WrittenDerivation& written : readDerivations(source, options, warnings)) {
    written.maySkipSteps = options.maySkipSteps;
    if (!written.outline) prepareTerms(written);
    const std::chrono::duration<double> spent = Deadline::Clock::now() - start;
    CheckOptions left = effort;
    if (effort.timeout) left.timeout = std::max(0.0, *effort.timeout - spent.count());
    all.push_back(written.outline ? checkOutline(written, left)
                                  : checkBySomeRules(written, source, candidates.of(written),
                                                     deadline, labels));
    constexpr std::array<std::string_view, 3> kinds{"sequence", "tree", "outline"};
    Result& result = all.back().result;
    result.file = source.name();
    result.name =
        !written.name.empty()
            ? written.name
            : fmt::format("{} at line {}", kinds.at(static_cast<std::size_t>(all.back().kind)),
                          written.line);
  }
  return all;
}

}  // namespace impcheck
