#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <string_view>

#include "language/messages/diagnostic.hpp"
#include "results/result.hpp"

namespace impcheck {

/// Hears how a command is getting on. This class ignores it all. An exception from any of these
/// functions ends the command.
class Progress {
 public:
  virtual ~Progress() = default;

  /// The request is sound so far, and long work may follow. This is the time to find out that its
  /// report could not be written.
  virtual void accepted() {}
  /// So many claims, properties or students are about to be checked. No result will have a name
  /// that is longer than `nameWidth`.
  virtual void started(std::size_t /*tasks*/, std::size_t /*nameWidth*/) {}

  /// The program of `run` has printed this, and the request asks to hear of it at once.
  virtual void printed(std::string_view /*text*/) {}
  /// The next bytes for a program that reads and has no `--input`; none at their end.
  virtual std::string moreInput(const std::atomic<bool>* /*interrupt*/) { return ""; }

  // Any thread may call the rest.

  /// A warning about the input or about a result.
  virtual void warned(const Diagnostic& /*warning*/) {}
  /// So many cases of a claim or property have been run.
  virtual void tested(const std::string& /*name*/, std::uint64_t /*cases*/) {}
  /// A claim or property has its result. Results come one at a time, in the order of the report.
  virtual void checked(const Result& /*result*/) {}
  /// One more student has marks.
  virtual void marked(const std::string& /*student*/) {}

  /// Passes each of `warnings` to `warned`, and forgets them.
  void flush(Diagnostics& warnings) {
    for (const Diagnostic& warning : warnings) warned(warning);
    warnings.clear();
  }
};

}  // namespace impcheck
