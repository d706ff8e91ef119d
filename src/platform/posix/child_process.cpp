#include "platform/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "platform/posix/process_group.hpp"

namespace impcheck {
namespace {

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

struct ChildProcess::Connection {
  /// The command's end of its input. While it is open here, writing never raises SIGPIPE, and
  /// unread input can be counted.
  Descriptor inputReader;
  Descriptor input;
  Descriptor output;
  Descriptor errors;
  ProcessGroup group;

  Reaction converse(std::string_view text, bool untilExit, const Limits& limits);
  Event wait(std::string_view& unsent, bool untilExit, const Limits& limits, Reaction& reaction);
};

ChildProcess::ChildProcess(std::string command) : command_(std::move(command)) {}
ChildProcess::~ChildProcess() = default;

bool ChildProcess::running() const { return connection_ && connection_->group.started(); }

void ChildProcess::stop() {
  if (connection_) connection_->group.kill();
}

void ChildProcess::start() {
  if (!connection_) connection_ = std::make_unique<Connection>();
  Pipe input;
  Pipe output;
  Pipe errors;
  connection_->group.start(command_,
                           {input.reader.number(), output.writer.number(), errors.writer.number()});
  connection_->inputReader = std::move(input.reader);
  connection_->input = nonBlocking(std::move(input.writer));
  connection_->output = nonBlocking(std::move(output.reader));
  connection_->errors = nonBlocking(std::move(errors.reader));
}

ChildProcess::Reaction ChildProcess::exchangeLine(std::string_view input, const Limits& limits) {
  if (!running()) start();
  return connection_->converse(input, false, limits);
}

ChildProcess::Reaction ChildProcess::runOn(std::string_view input, const Limits& limits) {
  start();
  return connection_->converse(input, true, limits);
}

ChildProcess::Reaction ChildProcess::Connection::converse(std::string_view text, bool untilExit,
                                                          const Limits& limits) {
  Reaction reaction;
  std::string_view unsent = text;
  reaction.event = wait(unsent, untilExit, limits, reaction);
  int unread = 0;
  ioctl(inputReader.number(), FIONREAD, &unread);
  reaction.readInput = static_cast<std::size_t>(unread) + unsent.size() < text.size();
  if (reaction.event != Event::Line) group.kill();
  return reaction;
}

ChildProcess::Event ChildProcess::Connection::wait(std::string_view& unsent, bool untilExit,
                                                   const Limits& limits, Reaction& reaction) {
  // An exit cannot be polled for. It comes right after the streams close, so naps start short.
  constexpr long shortestNap = 50'000;
  constexpr long longestNap = 20'000'000;
  long nap = shortestNap;
  const auto begun = std::chrono::steady_clock::now();
  for (;;) {
    if (!unsent.empty()) {
      const ssize_t count = write(input.number(), unsent.data(), unsent.size());
      if (count > 0) unsent.remove_prefix(static_cast<std::size_t>(count));
    }
    if (unsent.empty() && untilExit) input.close();

    std::array<pollfd, 3> streams{{{output.number(), POLLIN, 0},
                                   {errors.number(), POLLIN, 0},
                                   {unsent.empty() ? -1 : input.number(), POLLOUT, 0}}};
    const bool closed = !output.isOpen() && !errors.isOpen();
    const timespec pause{0,
                         closed ? std::exchange(nap, std::min(2 * nap, longestNap)) : longestNap};
    ppoll(streams.data(), streams.size(), &pause, nullptr);

    // These are noted before the streams are read, so that an answer that came in time is seen.
    const bool interrupted = limits.interrupt != nullptr && limits.interrupt->load();
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - begun;
    const std::optional<Exit> exit = group.exit();
    readSome(output, reaction.output);
    readSome(errors, reaction.errors);
    keepBothEnds(reaction.errors);
    if (!untilExit && hasLine(reaction.output)) return Event::Line;
    if (reaction.output.size() > limits.outputBytes) return Event::Flood;
    if (exit) {
      reaction.exit = *exit;
      return Event::Exit;
    }
    if (interrupted) return Event::Interrupt;
    if (waited.count() >= limits.seconds) return Event::Silence;
  }
}

}  // namespace impcheck
