#include "courses/protocols/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <cerrno>
#include <chrono>

#include "semantics/runtime/budget.hpp"

namespace impcheck {
namespace {

/// As much as a pipe holds, so that one read gets all that a process wrote before it exited.
constexpr std::size_t pipeBytes = 1 << 16;

/// Appends what is there to be read, and closes `from` at its end.
void readSome(Descriptor& from, std::string& into) {
  if (!from.isOpen()) return;
  std::array<char, pipeBytes> buffer;
  const ssize_t count = read(from.number(), buffer.data(), buffer.size());
  if (count > 0) into.append(buffer.data(), static_cast<std::size_t>(count));
  if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) from.close();
}

/// Some languages put the cause at the start of a long trace, and others at its end.
void keepBothEnds(std::string& text) {
  constexpr std::size_t eachEnd = 1000;
  constexpr std::string_view gap = "\n...\n";
  if (text.size() > 2 * eachEnd + gap.size()) text.replace(eachEnd, text.size() - 2 * eachEnd, gap);
}

bool hasLine(const std::string& output) {
  return output.find('\n', output.find_first_not_of(" \t\r\n")) != std::string::npos;
}

Descriptor nonBlocking(Descriptor descriptor) {
  fcntl(descriptor.number(), F_SETFL, O_NONBLOCK);
  return descriptor;
}

}  // namespace

void ChildProcess::start() {
  Pipe input;
  Pipe output;
  Pipe errors;
  group_.start(command_, {input.reader.number(), output.writer.number(), errors.writer.number()});
  inputReader_ = std::move(input.reader);
  input_ = nonBlocking(std::move(input.writer));
  output_ = nonBlocking(std::move(output.reader));
  errors_ = nonBlocking(std::move(errors.reader));
}

ChildProcess::Reaction ChildProcess::exchangeLine(std::string_view input, const Limits& limits) {
  if (!running()) start();
  return converse(input, false, limits);
}

ChildProcess::Reaction ChildProcess::runOn(std::string_view input, const Limits& limits) {
  start();
  return converse(input, true, limits);
}

ChildProcess::Reaction ChildProcess::converse(std::string_view input, bool untilExit,
                                              const Limits& limits) {
  Reaction reaction;
  std::string_view unsent = input;
  reaction.event = wait(unsent, untilExit, limits, reaction);
  int unread = 0;
  ioctl(inputReader_.number(), FIONREAD, &unread);
  reaction.readInput = static_cast<std::size_t>(unread) + unsent.size() < input.size();
  if (reaction.event != Event::Line) stop();
  return reaction;
}

void ChildProcess::collect(Reaction& reaction) {
  readSome(output_, reaction.output);
  readSome(errors_, reaction.errors);
  keepBothEnds(reaction.errors);
}

ChildProcess::Event ChildProcess::wait(std::string_view& input, bool untilExit,
                                       const Limits& limits, Reaction& reaction) {
  // An exit cannot be polled for. It comes right after the streams close, so naps start short.
  constexpr long shortestNap = 50'000;
  constexpr long longestNap = 20'000'000;
  long nap = shortestNap;
  const Deadline deadline(limits.seconds, limits.interrupt);
  for (;;) {
    if (!input.empty()) {
      const ssize_t count = write(input_.number(), input.data(), input.size());
      if (count > 0) input.remove_prefix(static_cast<std::size_t>(count));
    }
    if (input.empty() && untilExit) input_.close();

    std::array<pollfd, 3> streams{{{output_.number(), POLLIN, 0},
                                   {errors_.number(), POLLIN, 0},
                                   {input.empty() ? -1 : input_.number(), POLLOUT, 0}}};
    const bool closed = !output_.isOpen() && !errors_.isOpen();
    const timespec pause{0,
                         closed ? std::exchange(nap, std::min(2 * nap, longestNap)) : longestNap};
    ppoll(streams.data(), streams.size(), &pause, nullptr);

    // Both are noted before the streams are read, so that an answer that came in time is seen.
    const bool late = deadline.passed();
    const std::optional<Exit> exit = group_.exit();
    collect(reaction);
    if (!untilExit && hasLine(reaction.output)) return Event::Line;
    if (reaction.output.size() > limits.outputBytes) return Event::Flood;
    if (exit) {
      reaction.exit = *exit;
      return Event::Exit;
    }
    if (late) return deadline.interrupted() ? Event::Interrupt : Event::Silence;
  }
}

}  // namespace impcheck
