#include "courses/interpreters/check_interpreter.hpp"

#include "courses/interpreters/failure_search.hpp"
#include "courses/interpreters/interpreter_cases.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/messages/diagnostic.hpp"
#include "testing/search/case_search.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {
namespace {

void refuseImpossible(const InterpreterOptions& interpreter, const Settings& settings) {
  if (interpreter.command.find_first_not_of(" \t\n") == std::string::npos) {
    throw InputError("--interpreter takes a shell command, such as 'python3 imp.py'");
  }
  if (settings.with.functions) {
    throw InputError("--interpreter does not go with `functions`: its protocol has no such terms");
  }
  if (settings.with.choice || settings.with.par) {
    throw InputError(
        "--interpreter does not go with `choice` or `par`: an interpreter gives one outcome, and "
        "they can have several");
  }
  if (interpreter.protocol == Protocol::Text && !settings.naturals &&
      interpreter.without.has(Kind::Neg) && interpreter.without.has(Kind::Sub)) {
    throw InputError(
        "without `neg` and `sub` no negative number can be written; add --numbers nat");
  }
  interpreter.spelling.checkUnambiguous(settings.with);
}

std::string rangeOf(const Omissions& without, const Settings& settings) {
  std::string omitted;
  const auto add = [&](bool present, std::string_view name) {
    if (present) omitted.append(omitted.empty() ? " without " : ", ").append(name);
  };
  for (const Construct& each : sentConstructs()) add(without.has(each.kind), each.name);
  add(without.bigNumbers, "big-numbers");
  add(without.longNames, "long-names");
  add(without.capitals, "capitals");
  return describe(settings.with) + omitted;
}

/// Searches once. False if a case failed that could not be made to fail again.
bool search(const TestPlan& plan, Protocol protocol, const CheckOptions& options,
            const Budget& budget, Result& result) {
  TestWorker worker(plan, options.seed);
  const auto refutes = [&](const Case& saved) {
    if (worker.findingOf(saved, budget) != Finding::Fails) return false;
    result.witness = worker.describe(saved, budget);
    result.verdict = Verdict::Refuted;
    return true;
  };
  if (refuteBySavedCase(plan.space, worker.terms(), options, result, refutes)) return true;

  const SearchLog log = searchCases(plan, worker, budget, options, result.name);
  noteSearch(log, plan.space, options, result);
  if (!log.failure) {
    concludeFromCounts(plan.space, options, budget, result);
    return true;
  }
  Case failing;
  worker.source().draw(*log.failure, failing);
  dynamic_cast<InterpreterChecker&>(worker.checker()).recall(failing, budget);
  const Witness asFound = worker.describe(failing, budget);
  // The first case is the smallest there is, and a new process has had all the time for it.
  result.witness = *log.failure == 0 ? asFound
                                     : confirmedWitness(plan.space, worker, *log.failure, asFound,
                                                        protocol, budget);
  result.timedOut = budget.overdue();
  if (result.witness) {
    result.verdict = Verdict::Refuted;
  } else {
    result.suspect = asFound;
  }
  return result.witness.has_value();
}

}  // namespace

Result checkInterpreter(InterpreterOptions interpreter, const Settings& settings,
                        CheckOptions options) {
  refuseImpossible(interpreter, settings);
  if (interpreter.protocol == Protocol::Text && settings.with.io) {
    const std::optional<std::string> apart = withInputApart(interpreter.command);
    interpreter.takesInput = apart.has_value();
    if (apart) interpreter.command = *apart;
    // Its standard input is taken by the program.
    if (!apart) interpreter.without.constructs.emplace_back(Kind::Read);
  }
  TestPlan plan{spaceFor(interpreter, settings, options.size)};
  WrongAnswers found;
  plan.makeChecker = [&](Terms& terms) {
    return std::make_unique<InterpreterChecker>(terms, settings, interpreter, options.interrupt,
                                                found);
  };
  plan.makeSupply = [&](Terms& terms, std::uint64_t seed) {
    return std::make_unique<InterpreterCases>(plan.space, terms, seed, options.fuel,
                                              interpreter.without);
  };
  const Deadline deadline(options.timeout, options.interrupt);
  const Budget budget{.fuel = options.fuel, .deadline = &deadline};
  Result result{.name = "agreement",
                .statement = "the interpreter gives the outcome of the reference evaluator",
                .range = rangeOf(interpreter.without, settings)};

  if (interpreter.protocol == Protocol::Json) options.jobs = 1;  // the command is started once
  bool settled = search(plan, interpreter.protocol, options, budget, result);
  if (!settled && options.jobs > 1 && !budget.overdue()) {
    result.warnings.emplace_back(
        "a case failed only while other copies of the interpreter were running, so the cases were "
        "run again with --jobs 1");
    options.jobs = 1;
    settled = search(plan, interpreter.protocol, options, budget, result);
  }
  if (!settled) result.reason = "a case failed once, but not when it was run again";
  return result;
}

}  // namespace impcheck
