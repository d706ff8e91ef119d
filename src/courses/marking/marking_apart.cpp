#include "courses/marking/marking_apart.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <fstream>

#include "proof/smt/isolation.hpp"
#include "semantics/runtime/budget.hpp"

namespace impcheck {
namespace {

/// The limit is on address space, of which thread stacks and libraries already hold a lot.
void allowMoreMemory(std::uint64_t megabytes) {
  rlim_t pages = 0;
  if (!(std::ifstream("/proc/self/statm") >> pages)) return;
  const rlim_t bytes = pages * static_cast<rlim_t>(sysconf(_SC_PAGESIZE)) + (megabytes << 20);
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_AS, &limit);  // fails only where a lower limit is in force
}

/// Sends a mark as one message for each of its parts, each named by its first field.
void sendMark(const Mark& mark, const smt::Send& send) {
  send({"mark", std::string(nameOf(mark.standing)), mark.reason, mark.mistake, mark.answer});
  for (const auto& [label, text] : mark.feedback) send({"feedback", label, text});
  for (const std::string& warning : mark.warnings) send({"warning", warning});
  if (!mark.counterexample) return;
  send({"counterexample"});
  for (const auto& [name, term] : mark.counterexample->bindings) send({"binding", name, term});
  for (const auto& [name, value] : mark.counterexample->state) send({"value", name, value});
}

void receivePart(const smt::Message& part, Mark& mark) {
  const std::string& name = part.front();
  if (name == "mark") {
    mark = {.standing = standingNamed(part[1]).value(),
            .reason = part[2],
            .mistake = part[3],
            .answer = part[4]};
  }
  if (name == "feedback") mark.feedback.emplace_back(part[1], part[2]);
  if (name == "warning") mark.warnings.push_back(part[1]);
  if (name == "counterexample") mark.counterexample.emplace();
  if (name == "binding") mark.counterexample.value().bindings.emplace_back(part[1], part[2]);
  if (name == "value") mark.counterexample.value().state.emplace_back(part[1], part[2]);
}

}  // namespace

Mark markApart(const std::function<Mark()>& work, const CheckOptions& options,
               std::uint64_t megabytes) {
  // The work watches the clock itself, and then has something to say. This is for when it cannot.
  const double seconds = options.timeout.value();
  const Deadline deadline(2 * seconds + 2, options.interrupt);
  Mark mark;
  const smt::ChildExit childExit = smt::runApart(
      [&](const smt::Send& send) {
        allowMoreMemory(megabytes);
        sendMark(work(), send);
      },
      [&](const smt::Message& part) {
        receivePart(part, mark);
        return true;
      },
      [&] { return deadline.passed(); });
  if (deadline.interrupted()) return {Standing::Review, "the marking was interrupted"};
  if (childExit == smt::ChildExit::Finished) return mark;
  if (childExit == smt::ChildExit::Overdue) {
    return {Standing::Review, fmt::format("checking it takes longer than {} seconds", seconds)};
  }
  return {Standing::Review,
          fmt::format("checking it failed, most likely for want of more than {} MB of memory",
                      megabytes)};
}

}  // namespace impcheck
