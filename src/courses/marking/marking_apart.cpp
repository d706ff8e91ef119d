#include "courses/marking/marking_apart.hpp"

#include <fmt/core.h>

#include "platform/memory.hpp"
#include "proof/smt/isolation.hpp"
#include "semantics/runtime/budget.hpp"

namespace impcheck {
namespace {

/// Sends a mark as one message for each of its parts, each named by its first field.
void sendMark(const Mark& mark, const Send& send) {
  send({"mark", std::string(nameOf(mark.standing)), mark.reason, mark.mistake, mark.answer});
  for (const auto& [label, text] : mark.feedback) send({"feedback", label, text});
  for (const std::string& warning : mark.warnings) send({"warning", warning});
  if (!mark.counterexample) return;
  send({"counterexample"});
  for (const auto& [name, term] : mark.counterexample->bindings)
    send({"binding", name, term.text()});
  for (const auto& [name, value] : mark.counterexample->state) send({"value", name, textOf(value)});
  for (const Integer& number : mark.counterexample->input) send({"input", number.toString()});
  for (const Integer& number : mark.counterexample->choices) send({"choice", number.toString()});
}

void receivePart(const Message& part, Mark& mark) {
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
  if (name == "binding")
    mark.counterexample.value().bindings.emplace_back(part[1], Phrase::read(part[2]));
  if (name == "value")
    mark.counterexample.value().state.emplace_back(part[1], valueOfText(part[2]).value());
  if (name == "input") mark.counterexample.value().input.push_back(Integer::parse(part[1]).value());
  if (name == "choice")
    mark.counterexample.value().choices.push_back(Integer::parse(part[1]).value());
}

}  // namespace

Mark markApart(const std::function<Mark()>& work, const CheckOptions& options,
               std::uint64_t megabytes) {
  // The work keeps to the timeout itself, and gives a better reason. This stops it if it does not.
  const double seconds = options.timeout.value();
  const Deadline deadline(2 * seconds + 2, options.interrupt);
  Mark mark;
  const ChildExit childExit = smt::runApart(
      [&](const Send& send) {
        limitMemoryGrowth(megabytes << 20);
        sendMark(work(), send);
      },
      [&](const Message& part) {
        receivePart(part, mark);
        return true;
      },
      [&] { return deadline.passed(); });
  if (deadline.interrupted()) return {Standing::Review, "the marking was interrupted"};
  if (childExit == ChildExit::Finished) return mark;
  if (childExit == ChildExit::Overdue) {
    return {Standing::Review, fmt::format("checking it takes longer than {} seconds", seconds)};
  }
  return {Standing::Review,
          fmt::format("checking it failed, most likely for want of more than {} MB of memory",
                      megabytes)};
}

}  // namespace impcheck
